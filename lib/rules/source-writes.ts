import { writesIn } from "../effects/mod.ts";
import type { FileEffect } from "../effects/types.ts";
import { isKnown } from "../effects/unknown.ts";
import { isWithin, matchesPath } from "../paths/pattern.ts";
import type { RuleContext } from "./context.ts";

/** The call's writes to the project's own files. Files that git restores, and a build's output, are left out. */
export function sourceWrites({ effects, place, policy }: RuleContext): FileEffect[] {
  return writesIn(effects).filter(({ path, by }) =>
    isKnown(path) && isWithin(path, place.project) &&
    !(by?.program === "git" && /^(restore|checkout)$/.test(by.line.operands[0])) &&
    !matchesPath(policy.settings("bash-guard").regenerable, path, place)
  );
}

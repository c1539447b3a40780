import { writesIn } from "../effects/mod.ts";
import type { FileEffect } from "../effects/types.ts";
import { isKnown } from "../effects/unknown.ts";
import { isWithin, matchesPath } from "../paths/pattern.ts";
import type { Scene } from "./scene.ts";

/** The call's writes to the project's own files. What git restores is not new work, and neither is a build's output. */
export function sourceWrites({ effects, place, policy }: Scene): FileEffect[] {
  return writesIn(effects).filter(({ path, by }) =>
    isKnown(path) && isWithin(path, place.project) &&
    !(by?.program === "git" && /^(restore|checkout)$/.test(by.line.operands[0])) &&
    !matchesPath(policy.settings("bash-guard").regenerable, path, place)
  );
}

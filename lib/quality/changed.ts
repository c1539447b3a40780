import { writesIn } from "../effects/mod.ts";
import type { FileEffect } from "../effects/types.ts";
import { isKnown } from "../effects/unknown.ts";
import { isWithin, matchesPath } from "../paths/pattern.ts";
import type { Scene } from "../rules/scene.ts";

/** The call's writes to the project's own files. What git restores is not new work, and neither is a build's output. */
export function sourceWrites({ effects, place, policy }: Scene): FileEffect[] {
  return writesIn(effects).filter(({ path, by }) =>
    isKnown(path) && isWithin(path, place.project) &&
    !(by?.program === "git" && /^(restore|checkout)$/.test(by.line.operands[0])) &&
    !matchesPath(policy.settings("bash-guard").regenerable, path, place)
  );
}

const MOST_FILES = 20;

/** After a call: the files that it wrote, as many as are worth running a tool on. */
export function writtenFiles(scene: Scene): string[] {
  return [...new Set(sourceWrites(scene).map(({ path }) => path))].filter((path) =>
    scene.files.stat(path)?.kind === "file"
  ).slice(0, MOST_FILES);
}

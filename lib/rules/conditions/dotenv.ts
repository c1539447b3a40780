import { listsNames } from "../../effects/names-only.ts";
import type { Effect, Run } from "../../effects/types.ts";
import { outputsIn } from "../../effects/unknown.ts";
import { matchesPath } from "../../paths/pattern.ts";
import { onFile } from "./on.ts";

/** Programs that pass whole lines through unchanged. */
const PASSES_LINES = /^(?:cat|sort|uniq|grep|head)$/;

/** Files whose every secret stands after a `=`. */
const ASSIGNMENTS = ["{.env*,*.env,.dev.vars*,.npmrc}", "**/.aws/credentials"];

function passesLines({ family, line }: Run): boolean {
  return PASSES_LINES.test(family) && !line.has("-o", "--only-matching", "-f");
}

function holdsFile(text: string | undefined): boolean {
  return outputsIn(text ?? "").includes("file");
}

/** Whether an effect could take a file's lines anywhere but into a program that lists names. */
function leaksLines(effect: Effect): boolean {
  switch (effect.kind) {
    case "write":
      return true;
    case "run":
      return [...effect.args, ...Object.values(effect.env)].some(holdsFile) ||
        (holdsFile(effect.stdin) && !passesLines(effect) && !listsNames(effect));
    case "print":
    case "send":
    case "hazard":
    case "fetch":
    case "search":
      return holdsFile(effect.text);
    case "read":
    case "delete":
    case "chmod":
    case "mcp":
      return false;
  }
}

/** Conditions on dotenv files. */
export const DOTENV_CONDITIONS = {
  "lists-names": onFile(({ kind, path, by }, { effects, place }) => {
    if (kind !== "read" || !matchesPath(ASSIGNMENTS, path, place)) return false;
    if (by && listsNames(by)) return true;
    const runs = effects.filter((effect) => effect.kind === "run");
    // A redirection does not say which program it feeds.
    const isHandedOn = by ? passesLines(by) : runs.every((run) => passesLines(run) || listsNames(run));
    return isHandedOn && !effects.some(leaksLines) && runs.some((run) => holdsFile(run.stdin) && listsNames(run));
  }),
};

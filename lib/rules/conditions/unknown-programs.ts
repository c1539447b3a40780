import { resolve } from "@std/path";
import type { Run } from "../../effects/types.ts";
import { isKnown, outputsIn } from "../../effects/unknown.ts";
import { isWithin } from "../../paths/pattern.ts";
import type { Rule } from "../../policy/rule.ts";
import { matches } from "../match.ts";
import type { RuleContext } from "../context.ts";
import { guessedStop } from "./guessed-stops.ts";
import { onRun } from "./on.ts";
import { isOwnProgram } from "./own-program.ts";
import { isInTemp } from "./paths.ts";
import { removesNamedThing, rotatesKey } from "./removals.ts";

/** Whether a known program stands in the arguments. In `rtk git branch --delete x`, the verb is git's. */
function wrapsKnownProgram({ guessed = [] }: Run): boolean {
  return guessed.some(({ effects: [first] }) => first?.kind === "run" && first.line.program.isDescribed);
}

/** Whether nothing says that the program's work is on files, on code or on this machine. */
export function mayBeClient(run: Run): boolean {
  const { program: { description: { targets, language, distrusted } }, command } = run.line;
  const { handler, operands } = command.behaviour;
  if (run.shadowed || !isKnown(run.program) || wrapsKnownProgram(run)) return false;
  if (distrusted) return true;
  return !(command.inherited("local") ?? (targets || language || handler || operands));
}

function isLocalFile(word: string, { cwd, remote }: Run, context: RuleContext): boolean {
  const path = resolve(cwd, word);
  return !remote &&
    (isInTemp({ path }, context) || (isWithin(path, context.place.project) && !!context.files.stat(path)));
}

function isCatchAll({ unless = [] }: Rule): boolean {
  return unless.includes("has-own-rule") || unless.includes("already-stopped");
}

/** Whether a more exact rule matches. It alone decides, also where a policy has switched it off or made an exception. */
function hasOwnRule(run: Run, context: RuleContext): boolean {
  const { rules, packs } = context.policy;
  return [...rules.values()].some((rule) =>
    rule.hook === "bash-guard" && (!rule.pack || packs.has(rule.pack)) && !isCatchAll(rule) &&
    matches(rule, run, context)
  );
}

/** Questions about programs, and verbs of programs, that no rule names. */
export const UNKNOWN_PROGRAM_CONDITIONS = {
  "may-be-client": onRun(mayBeClient),
  "own-program": onRun(isOwnProgram),
  "has-own-rule": onRun(hasOwnRule),
  "removes-named-thing": onRun((run, context) => removesNamedThing(run, (word) => isLocalFile(word, run, context))),
  "rotates-key": onRun(rotatesKey),
  "names-by-pattern": onRun(({ line }) =>
    line.operands.some((word) => /[*?^[]|^~/.test(word) || outputsIn(word).length)
  ),
  "wraps-stopped-command": onRun((run, context) => !!guessedStop(run, context)),
};

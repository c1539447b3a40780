// Finds the verb by which a command line changes something.
import { basename } from "@std/path";
import type { Run } from "../../../effects/types.ts";
import { onlyRehearses } from "../removals.ts";
import { partsOf } from "../verbs.ts";
import { BEFORE_VERB } from "../verb-words.ts";
import * as WORDS from "./change-words.ts";

const MOST_COMMAND_WORDS = 5;
const COMMAND_WORD = /^[a-z][\w:-]*$|^ecto\.\w+$/i;
const SCRIPT_NAME = /^[\w.-]+$/;

function takesVerb({ family, line, executable }: Run): boolean {
  const { handler, operands } = line.command.behaviour;
  const { language } = line.program.description;
  if (WORDS.TAKES_VERB.has(family) || language || executable.includes("/init.d/")) return true;
  return !WORDS.TAKES_NO_VERB.has(family) && !handler && !operands;
}

/** The words that may be the verb, in order. A script's name comes last: `deploy.sh status` only looks. */
function commandWords({ line, args, program }: Run): string[] {
  const { operands, doubtful, positions } = line;
  const mayBeValue = (index: number): boolean => doubtful.has(index) && !BEFORE_VERB.test(args[positions[index] - 1]);
  const leading = operands.slice(0, MOST_COMMAND_WORDS);
  const typed = [
    ...leading.filter((_, index) => !mayBeValue(index)),
    ...leading.filter((word, index) => mayBeValue(index) && !WORDS.NAMES_TOO.has(word)),
  ].filter((word) => COMMAND_WORD.test(word));
  const script = line.program.description.language ? basename(operands[0] || ".") : program;
  return SCRIPT_NAME.test(script) ? [...typed, script] : typed;
}

/** Whether the first verb that a run gives its program is one that `isChange` accepts, and not one that looks. */
export function hasChangingVerb(run: Run, isChange: (word: string) => boolean): boolean {
  if (!takesVerb(run) || onlyRehearses(run) || run.args.some((arg) => WORDS.ONLY_SHOWING.has(arg))) return false;
  const words = commandWords(run);
  for (const [index, word] of words.entries()) {
    if (WORDS.HARMLESS_COMMANDS.has(word)) return false;
    // The verb is first in `delete-log-group` and `list-updates`, and last in `ps:restart` and `migrate:status`.
    const verb = word.split(":").reverse().flatMap(partsOf).find((part) => isChange(part) || WORDS.LOOKS.has(part));
    if (verb) return isChange(verb) && !WORDS.LOOKS_AFTER_VERB.has(words[index + 1]?.split("-")[0]);
  }
  return false;
}

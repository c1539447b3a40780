// Reads what a command line tells its program to do, from its words alone.
import type { Run } from "../../effects/types.ts";
import * as WORDS from "./verb-words.ts";

const MOST_COMMAND_WORDS = 6;
const COMMAND_WORD = /^[a-z][\w:-]*$|^[a-z]+(\.[a-z_]+)*\.(delete|destroy|remove|rm|revoke|purge)$/i;
const QUALIFIER = /^(batch|bulk|admin)$/;
const VERB_OPTION = /^--?(delete|destroy|purge|revoke|remove|unset)(?:-([a-z]+))?(?:=|$)/;

/** A verb on a command line. */
export interface Order {
  verb: string;
  /** The other words of the subcommand, and the first after it: `api`, `key` and `ci` for `api-keys revoke ci`. */
  nouns: string[];
  /** The last of the subcommand's nouns. */
  kind: string | undefined;
  /** The arguments after the verb. */
  rest: readonly string[];
}

/** `delete`, `bucket` for `delete-buckets`, `deleteBucket` or `delete_bucket`. */
export function partsOf(word: string): string[] {
  return word.replace(/([a-z])([A-Z])/g, "$1-$2").toLowerCase().split(/[-_:.]/);
}

/** Whether a noun is in a table, in the singular or the plural. */
export function isIn(table: ReadonlySet<string>, noun: string): boolean {
  return table.has(noun) || table.has(noun.replace(/s$/, "")) || table.has(noun.replace(/es$/, ""));
}

function orderOf(verb: string, before: readonly string[], rest: readonly string[]): Order {
  // `purge --cache` says what goes. `delete --alias ca` only says which.
  const isNoun = /^[a-z][a-z-]*$/.test(rest[0] ?? "") || (rest.length === 1 && /^--[a-z]+$/.test(rest[0]));
  const next = isNoun ? partsOf(rest[0]).filter(Boolean) : [];
  return { verb, nouns: [...before, ...next], kind: before.at(-1), rest };
}

/** The parts of a word that may be its verb: `delete-bucket`, `apps:destroy`, `batch-delete-image`, `pg:drop-all`. */
function verbPlaces(word: string): string[] {
  const parts = partsOf(word.split(":").at(-1) ?? "").filter((part, at) => at > 0 || !QUALIFIER.test(part));
  return [parts[0], parts.at(-1) ?? "", word.split(":")[0]];
}

/** Whether a word that holds a verb is only a name or a text, after these words. */
function isOnlyText(word: string, before: readonly string[]): boolean {
  const parts = partsOf(word);
  if (parts.length > 1 && WORDS.TAKES_NAME.has(before.at(-1) ?? "")) return true;
  return [...before, parts[0]].some((one) => WORDS.SEARCHES.has(one)) && !isIn(WORDS.VALUABLE, before.at(-1) ?? "");
}

/** The first of some verbs among the subcommand's words, or "harmless" if such a verb comes first. */
function verbAsWord({ line, args }: Run, isVerb: (word: string) => boolean): Order | "harmless" | undefined {
  const { operands, positions, doubtful } = line.asTyped ?? line;
  const before: string[] = [];
  let passed = 0;
  for (const [index, word] of operands.entries()) {
    const at = positions[index];
    const mayBeValue = doubtful.has(index) && !WORDS.BEFORE_VERB.test(args[at - 1]);
    if (!mayBeValue && (++passed > MOST_COMMAND_WORDS || /^\.{0,2}\/|\s/.test(word))) break;
    if (!COMMAND_WORD.test(word)) continue;
    if (WORDS.HARMLESS.has(verbPlaces(word)[0])) return "harmless";
    if (mayBeValue) continue;
    const [verb, parts] = [verbPlaces(word).find(isVerb), partsOf(word)];
    if (verb && isOnlyText(word, before)) return "harmless";
    if (verb) return orderOf(verb, [...before, ...parts.filter((part) => part !== verb)], args.slice(at + 1));
    before.push(...parts);
  }
}

/** One of some verbs as an option: `--delete`, `--delete-topic`, but not `--delete-output-dir`. */
function verbAsOption({ args }: Run, isVerb: (word: string) => boolean): Order | undefined {
  for (const [at, arg] of args.entries()) {
    const [, verb, noun] = VERB_OPTION.exec(arg) ?? [];
    if (verb && isVerb(verb) && (!noun || isIn(WORDS.VALUABLE, noun))) {
      return orderOf(verb, noun ? [noun] : [], args.toSpliced(at, 1, ...arg.split("=").slice(1)));
    }
  }
}

/** The first of some verbs that a run gives its program, unless a harmless verb comes before it. */
export function findOrder(run: Run, isVerb: (word: string) => boolean): Order | undefined {
  const order = verbAsWord(run, isVerb);
  if (order) return order === "harmless" ? undefined : order;
  // The known clients' options only tune their verbs, as in `aws s3 sync --delete`.
  return run.line.program.isDescribed ? undefined : verbAsOption(run, isVerb);
}

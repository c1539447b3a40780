import { resolve } from "@std/path";
import { commandText } from "../effects/describe.ts";
import { FILE_ROLES } from "../programs/description.ts";
import { parseCommandLine } from "../programs/parse.ts";
import type { Run } from "../effects/types.ts";
import { isKnown } from "../effects/unknown.ts";
import { alternatives, displayPath, type Roots } from "../paths/pattern.ts";
import { matchesWildcard } from "../paths/wildcard.ts";
import { type CommandPattern, compileCommand, EXACTLY } from "./command-syntax.ts";
import type { ProgramIndex } from "./rule.ts";
import { spellingsOf } from "./same-command.ts";

/** How much is made of a pattern that a person wrote. A built-in one means just what it says. */
export interface Leeway {
  /** A word that is a path matches however the path is spelled. */
  roots?: Roots;
  /** A phrase may be part of a longer text, and a file may be any among several. */
  broad?: boolean;
}

const PLAIN_START = /^([a-z][a-z\d-]*)(?: ([a-z][a-z\d-]*|\{[a-z][a-z\d-]*(?:,[a-z][a-z\d-]*)*\}))?(?: |$)/;

function matchesText(pattern: string, given: string, { broad }: Leeway): boolean {
  const [wanted, text] = [pattern.toLowerCase(), given.toLowerCase()];
  if (matchesWildcard(wanted, text)) return true;
  const spaced = (phrase: string): string => ` ${phrase.replace(/[\s;(),]+/g, " ").trim()} `;
  return !!broad && wanted.includes(" ") && matchesWildcard(`*${spaced(wanted)}*`, spaced(text));
}

function matchesWord(word: string, operand: string, run: Run, leeway: Leeway): boolean {
  if (matchesText(word, operand, leeway)) return true;
  if (!leeway.roots || run.remote || !operand) return false;
  const path = resolve(run.cwd, operand);
  const wanted = word.replace(/^\.\/(?=.)|(?<=.)\/$/g, "");
  const spellings = /^[/~]/.test(wanted)
    ? [path, displayPath(path, { ...leeway.roots, project: "/" })]
    : [displayPath(path, leeway.roots), operand.replace(/^\.\/|\/$/g, "")];
  return spellings.some((spelling) => matchesWildcard(wanted, spelling.toLowerCase()));
}

/** Whether a run has an option, written as `-f`, `--force`, a bundle such as `-rf`, or `--method=delete`. */
export function hasOption({ line, args }: Run, option: string, leeway: Leeway = {}): boolean {
  const [name, value] = option.split(/=(.*)/);
  if (name === "--") return line.dashes !== undefined;
  if (value !== undefined) {
    const following = [...line.doubtful].map((at) => line.positions[at]).filter((at) => args[at - 1] === name);
    return [...line.values(name, `-${name}`), ...following.map((at) => args[at])]
      .some((given) => matchesText(value, given, leeway));
  }
  if (name.includes("*")) return [...line.options.keys(), ...args].some((given) => matchesWildcard(name, given));
  if (line.has(name) || name[1] === "-" || name.length === 2) return line.has(name);
  return [...parseCommandLine(line.program, [name]).options.keys()].every((one) => line.has(one));
}

function startsWithWords(run: Run, words: readonly string[], leeway: Leeway): boolean {
  const { line } = run;
  const takesFiles = FILE_ROLES.includes(line.command.behaviour.operands?.at(-1) ?? "text");
  const inAnyPlace = line.program.description.targets || (leeway.broad && takesFiles);
  let reached = [0];
  for (const [index, operand] of line.operands.entries()) {
    if (!reached.length || reached.includes(words.length)) break;
    const skippable = inAnyPlace || line.doubtful.has(index) || operand[0] === "+" ||
      (leeway.broad && operand[0] === "-");
    const advanced = reached.filter((count) => matchesWord(words[count], operand, run, leeway)).map((n) => n + 1);
    reached = skippable ? [...new Set([...reached, ...advanced])] : advanced;
  }
  return reached.includes(words.length);
}

function fits(
  { program, words, options, passedOn, variables, via }: CommandPattern,
  run: Run,
  leeway: Leeway,
): boolean {
  if (!matchesWildcard(program, run.program) && !matchesWildcard(program, run.family)) return false;
  const isOperand = (word: string): boolean => run.line.operands.some((operand) => matchesText(word, operand, {}));
  const isSet = (variable: string): boolean =>
    Object.entries(run.env).some((entry) => matchesText(variable, entry.join("="), {})) ||
    (!!run.line.program.description.targets && isOperand(variable));
  return (!via || run.via.includes(via)) && startsWithWords(run, words, leeway) && variables.every(isSet) &&
    options.every((option) => hasOption(run, option, leeway)) &&
    passedOn.every((option) => hasOption(run, option, leeway) || isOperand(option));
}

/** A cheap first test, by a pattern's first two words if they are plain. It spares compiling most of git's patterns. */
function mayFit(pattern: string, { program, family, via, line }: Run): boolean {
  const [, first, second] = PLAIN_START.exec(pattern) ?? [];
  if (!first || via.includes(first)) return true;
  if (first !== program && first !== family) return false;
  return !second || alternatives(second).some((word) => line.operands.some((one) => one.toLowerCase() === word));
}

/** The pattern for this run and no other; none if what it does depends on more than its words. */
export function exactPattern(run: Run): string | undefined {
  const isPlain = !run.stdin && [run.program, run.remote ?? "", ...run.args].every(isKnown);
  return isPlain ? `${EXACTLY}${commandText(run)}${run.remote ? ` (on ${run.remote})` : ""}` : undefined;
}

/** Whether a run is one of the commands: a program, its leading words and options, with wildcards and `{a,b}`. */
export function matchesCommand(patterns: readonly string[], run: Run, leeway: Leeway = {}): boolean {
  const isLiteral = !leeway.roots && !leeway.broad;
  return patterns.some((pattern) => {
    if (pattern.startsWith(EXACTLY)) return pattern === exactPattern(run);
    if (isLiteral && !mayFit(pattern, run)) return false;
    return compileCommand(pattern).some((reading) => fits(reading, run, leeway));
  });
}

/** The operands after the leading words of the first command that the run matches; undefined if it matches none. */
export function operandsAfter(patterns: readonly string[], run: Run): string[] | undefined {
  for (const spelling of spellingsOf(run)) {
    const matched = patterns.flatMap(compileCommand).find((reading) => fits(reading, spelling, {}));
    if (!matched) continue;
    const [last, { operands }] = [matched.words.at(-1), spelling.line];
    return operands.slice(
      last === undefined ? 0 : operands.findIndex((word) => matchesWildcard(last, word.toLowerCase())) + 1,
    );
  }
}

/** Whether a program is in the index. */
export function isIndexed({ names, patterns }: ProgramIndex, program: string): boolean {
  return names.includes(program) || patterns.some((pattern) => matchesWildcard(pattern, program));
}

/** Whether one of the texts matches one of the patterns. */
export function hasText(patterns: readonly string[], texts: readonly string[]): boolean {
  return patterns.flatMap(alternatives).some((pattern) => texts.some((text) => matchesText(pattern, text, {})));
}

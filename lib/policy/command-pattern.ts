import type { Run } from "../effects/types.ts";
import { familyOf } from "../effects/families.ts";
import { parseCommandLine } from "../effects/options/parse.ts";
import { specFor } from "../effects/options/spec.ts";
import { alternatives } from "../paths/pattern.ts";
import { matchesWildcard } from "../paths/wildcard.ts";
import type { ProgramIndex } from "../policy/rule.ts";

interface CommandPattern {
  program: string;
  words: string[];
  options: string[];
}

// These take any number of targets, so a rule's target need not come first.
const RUNS_TARGETS = /^(g?make|just|task|rake|gradlew?|mvnw?|mage|invoke)$/;

const compiled = new Map<string, CommandPattern[]>();

function compile(pattern: string): CommandPattern[] {
  let result = compiled.get(pattern);
  if (!result) {
    result = alternatives(pattern).map((one) => {
      const [program, ...rest] = one.trim().split(/\s+/);
      const name = program.slice(program.lastIndexOf("/") + 1).toLowerCase();
      // The program's own syntax tells an option's value from a word, as in `make -C app deploy`.
      const valued = (word: string | undefined): boolean =>
        /^-[^=]+$/.test(word ?? "") && specFor(familyOf(name)).find(word ?? "")?.value === "required";
      const joined = rest.flatMap((word, index) =>
        valued(rest[index - 1]) && word[0] !== "-"
          ? []
          : valued(word) && rest[index + 1]?.[0] !== "-" && rest[index + 1]
          ? `${word}=${rest[index + 1]}`
          : word
      );
      return {
        program: name,
        words: joined.filter((word) => word[0] !== "-").map((word) => word.toLowerCase()),
        options: joined.filter((word) => word[0] === "-"),
      };
    });
    compiled.set(pattern, result);
  }
  return result;
}

/** Whether a run has an option, written as `-f`, `--force`, a bundle such as `-rf`, or `--method=delete`. */
export function hasOption({ line, family }: Run, option: string): boolean {
  const [name, value] = option.split(/=(.*)/);
  if (value !== undefined) {
    return line.values(name, `-${name}`).some((given) => matchesWildcard(value.toLowerCase(), given.toLowerCase()));
  }
  if (line.has(name) || name[1] === "-" || name.length === 2) return line.has(name);
  return [...parseCommandLine(family, [name]).options.keys()].every((one) => line.has(one));
}

function startsWithWords({ line, program }: Run, words: readonly string[]): boolean {
  let reached = [0];
  for (const [index, operand] of line.operands.entries()) {
    if (!reached.length || reached.includes(words.length)) break;
    const skippable = line.doubtful.has(index) || RUNS_TARGETS.test(program) || operand[0] === "+";
    const advanced = reached.filter((count) => matchesWildcard(words[count], operand.toLowerCase())).map((count) =>
      count + 1
    );
    reached = skippable ? [...new Set([...reached, ...advanced])] : advanced;
  }
  return reached.includes(words.length);
}

/** Whether a run is one of the commands: a program, its leading words and options, with wildcards and `{a,b}`. */
export function matchesCommand(patterns: readonly string[], run: Run): boolean {
  const names = [run.program, run.family];
  return patterns.some((pattern) =>
    compile(pattern).some(({ program, words, options }) =>
      names.some((name) => matchesWildcard(program, name)) && startsWithWords(run, words) &&
      options.every((option) => hasOption(run, option))
    )
  );
}

/** The operands after the leading words of the first command that the run matches; undefined if it matches none. */
export function operandsAfter(patterns: readonly string[], run: Run): string[] | undefined {
  const matched = patterns.flatMap(alternatives).find((pattern) => matchesCommand([pattern], run));
  if (matched === undefined) return undefined;
  const last = compile(matched)[0].words.at(-1);
  return run.line.operands.slice(
    last === undefined ? 0 : run.line.operands.findIndex((word) => matchesWildcard(last, word.toLowerCase())) + 1,
  );
}

/** The programs that some commands name. With this, most rules are passed over without being compiled. */
export function indexPrograms(patterns: readonly string[]): ProgramIndex {
  const programs = [...new Set(patterns.flatMap(compile).map(({ program }) => program))];
  const isPlain = (program: string): boolean => !/[*?[]/.test(program);
  return { names: programs.filter(isPlain), patterns: programs.filter((program) => !isPlain(program)) };
}

/** Whether a program is in the index. */
export function isIndexed({ names, patterns }: ProgramIndex, program: string): boolean {
  return names.includes(program) || patterns.some((pattern) => matchesWildcard(pattern, program));
}

/** Whether some operand of the run matches one of the patterns. */
export function hasOperand(patterns: readonly string[], { line }: Run): boolean {
  return patterns.flatMap(alternatives).some((pattern) =>
    line.operands.some((operand) => matchesWildcard(pattern.toLowerCase(), operand.toLowerCase()))
  );
}

// Other spellings of one command, so that a rule holds however the command or the rule is written.
import { basename } from "@std/path";
import type { Run } from "../effects/types.ts";
import type { CommandLine } from "../programs/command-line.ts";
import { parseCommandLine } from "../programs/parse.ts";
import { BUILT_IN_PROGRAMS, type Programs } from "../programs/registry.ts";
import { EXACTLY, wordsOfPattern } from "./command-syntax.ts";

/** `x.sh a` for `bash x.sh a`. */
function scriptOf(
  { program: { description: { language } } }: CommandLine,
  args: readonly string[],
): string[] | undefined {
  const at = args.findIndex((arg) => /\/|\.\w+$/.test(arg) && arg[0] !== "-");
  const before = args.slice(0, at);
  const runsIt = before.every((arg, index) => /^[-+]|^run$/.test(arg) || /^[-+]\w*o$/.test(before[index - 1] ?? ""));
  // With these options the file is only checked, or is no file.
  const declines = before.some((arg) => (language === "shell" ? /^-\w*[cn]/ : /^(-[celmp]|--check)$/).test(arg));
  return language && at >= 0 && runsIt && !declines ? [basename(args[at]), ...args.slice(at + 1)] : undefined;
}

/** `yarn build` for `yarn run build`. `yarn run` alone is not all of `yarn`. */
function withoutOptionalCommand(line: CommandLine, args: readonly string[]): string[] | undefined {
  const { program: { family, description }, operands, positions } = line;
  if (operands.length < 2 || operands[0] !== description.optional_command) return undefined;
  return [family, ...args.toSpliced(positions[0], 1, ...positions[1] === positions[0] ? [operands[1]] : [])];
}

/** `docker rmi x` for `docker image remove x`, and `gradle build` for `gradlew build`. */
function withoutAliases(
  { program, command, asTyped }: CommandLine,
  typed: string,
  args: readonly string[],
): string[] | undefined {
  if (!asTyped && program.name === program.family) return undefined;
  const words = asTyped?.positions.slice(0, asTyped.firstOwn) ?? [];
  const usual = asTyped ? command.path : [];
  const name = program.name === program.family ? typed : program.family;
  const impliedOptions = program.implied.filter((word) => !command.path.includes(word));
  return [name, ...usual, ...impliedOptions, ...args.filter((_, at) => !words.includes(at))];
}

/** A command pattern, and the same in its usual spelling if it has another. */
export function withUsualSpelling(pattern: string, programs: Programs = BUILT_IN_PROGRAMS): string[] {
  const [program, ...args] = wordsOfPattern(pattern);
  if (!args.length || /["']/.test(pattern) || pattern.startsWith(EXACTLY)) return [pattern];
  const name = basename(program).toLowerCase();
  const line = parseCommandLine(programs.find(name), args);
  const usual = scriptOf(line, args) ?? withoutOptionalCommand(line, args) ?? withoutAliases(line, name, args);
  return usual ? [pattern, usual.join(" ")] : [pattern];
}

/** A run with its aliases resolved, and as it was typed. Every rule is matched against both. */
export function spellingsOf(run: Run): Run[] {
  const { asTyped, program: { name } } = run.line;
  return asTyped || name !== run.family ? [run, { ...run, family: name, line: asTyped ?? run.line }] : [run];
}

const looseSpellings = new WeakMap<Run, Run[]>();

/** Those, and the shorter command that a person may have in mind: the script, or the package's task. */
export function looseSpellingsOf(run: Run): Run[] {
  const known = looseSpellings.get(run);
  if (known) return known;
  const all = spellingsOf(run);
  const [name, ...args] = scriptOf(run.line, run.args) ?? withoutOptionalCommand(run.line, run.args) ?? [];
  if (name) {
    const line = parseCommandLine(BUILT_IN_PROGRAMS.find(name.toLowerCase()), args);
    all.push({ ...run, program: name.toLowerCase(), family: line.program.family, args, line });
  }
  looseSpellings.set(run, all);
  return all;
}

import { basename } from "@std/path";
import { parseCommandLine } from "../programs/parse.ts";
import { alternatives } from "../paths/pattern.ts";
import { BUILT_IN_PROGRAMS } from "../programs/registry.ts";
import type { ProgramIndex } from "./rule.ts";

/** Starts a pattern that is one whole command, with no wildcards and no further words. */
export const EXACTLY = "exactly ";

/** One reading of a command pattern. */
export interface CommandPattern {
  program: string;
  /** In lower case. */
  words: string[];
  options: string[];
  /** Options that stand where the program hands them on unread, as after a script's name. */
  passedOn: string[];
  /** As `NAME=value`. */
  variables: string[];
  /** The wrapper that must be around it. */
  via?: string;
}

const VARIABLE = /^[A-Za-z_]\w*=/;
const MOST_KEPT = 5000;
const compiled = new Map<string, CommandPattern[]>();

/** A pattern's words. Quotes hold a phrase together. */
export function wordsOfPattern(pattern: string): string[] {
  return (pattern.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [""]).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2")
  );
}

/** `-am=text` is `-a` and `-m=text`. */
function withValue(option: string, value: string, isKnown: boolean): string[] {
  const isBundle = isKnown && /^-[a-z]{2,3}$/i.test(option);
  return isBundle ? [option.slice(0, -1), `-${option.at(-1)}=${value}`] : [`${option}=${value}`];
}

/** The program's own syntax tells an option's value from a word. Where it is not known, `guessesValues` decides. */
function reading(argv: readonly string[], variables: readonly string[], guessesValues: boolean): CommandPattern {
  const [program, args] = [basename(argv[0]).toLowerCase(), argv.slice(1)];
  const line = parseCommandLine(BUILT_IN_PROGRAMS.find(program), args);
  const { positions, doubtful } = line.asTyped ?? line;
  const pattern: CommandPattern = { program, words: [], options: [], passedOn: [], variables: [...variables] };
  for (const [at, arg] of args.entries()) {
    const operand = positions.indexOf(at);
    if (arg[0] === "-" && arg !== "-") (operand < 0 ? pattern.options : pattern.passedOn).push(arg);
    else if (operand < 0 || (guessesValues && doubtful.has(operand))) {
      pattern.options.push(...withValue(pattern.options.pop() ?? "", arg, operand < 0));
    } else if (line.program.description.targets && VARIABLE.test(arg)) pattern.variables.push(arg);
    else pattern.words.push(arg.toLowerCase());
  }
  return pattern;
}

/** The command that directly follows a wrapper, such as `sudo` or `uv run`. */
function wrappedBy([program, ...args]: readonly string[]): string[] | undefined {
  const { command } = BUILT_IN_PROGRAMS.find(program);
  const subcommand = command.subcommands.get(args[0]);
  const rest = subcommand ? args.slice(1) : args;
  return (subcommand ?? command).description.operands?.[0] === "command" && /^[^-]/.test(rest[0] ?? "")
    ? rest
    : undefined;
}

function readingsOf(words: readonly string[]): CommandPattern[] {
  const start = words.findIndex((word) => !VARIABLE.test(word));
  const [variables, argv] = start < 0 ? [words, ["*"]] : [words.slice(0, start), words.slice(start)];
  const [plain, guessed] = [reading(argv, variables, false), reading(argv, variables, true)];
  const wrapped = wrappedBy(argv);
  const inner = wrapped ? readingsOf([...variables, ...wrapped]) : [];
  return [
    plain,
    ...guessed.words.length < plain.words.length ? [guessed] : [],
    ...inner.map((pattern) => ({ ...pattern, via: plain.program })),
  ];
}

/** The readings of a command pattern. */
export function compileCommand(pattern: string): CommandPattern[] {
  let result = compiled.get(pattern);
  if (!result) {
    if (compiled.size >= MOST_KEPT) compiled.clear();
    const spelled = pattern.startsWith(EXACTLY) ? [pattern.slice(EXACTLY.length)] : alternatives(pattern);
    compiled.set(pattern, result = spelled.flatMap((one) => readingsOf(wordsOfPattern(one))));
  }
  return result;
}

/** The programs that some commands name. With this, most rules are passed over without being compiled. */
export function indexPrograms(patterns: readonly string[]): ProgramIndex {
  const programs = [...new Set(patterns.flatMap(compileCommand).map(({ program }) => program))];
  const isPlain = (program: string): boolean => !/[*?[]/.test(program);
  return { names: programs.filter(isPlain), patterns: programs.filter((program) => !isPlain(program)) };
}

import { resolveAliases } from "./aliases.ts";
import { CommandLine } from "./command-line.ts";
import type { Command } from "./command.ts";
import type { Program } from "./registry.ts";

// A subcommand of two words, a container's name and the command that it runs.
const LEADING_OPERANDS = 4;

/**
 * Reads arguments: bundled, reordered, abbreviated, `--x=y`, negated, after `--`, and around subcommands. An unknown
 * option is taken for a flag, unless its index is among those that are `valued`.
 */
export function parseCommandLine(
  program: Program,
  typed: readonly string[],
  valued?: ReadonlySet<number>,
): CommandLine {
  const args = program.implied.concat(typed);
  const line = new CommandLine(program);
  const commandWords: number[] = [];
  // A subcommand can follow only other subcommands, and words that may be an option's value.
  let [mayNameCommand, optionsEnded, afterUnknown] = [true, false, false];
  for (let i = 0; i < args.length; i++) {
    const [arg, { command }] = [args[i], line];
    if (optionsEnded || arg[0] !== "-" || arg === "-") {
      line.addOperand(arg, i, afterUnknown);
      const subcommand = mayNameCommand ? command.subcommands.get(arg) : undefined;
      if (subcommand) {
        commandWords.push(line.operands.length - 1);
        [line.command, line.firstOwn, line.dashes, optionsEnded] = [subcommand, line.operands.length, undefined, false];
      } else {
        mayNameCommand &&= afterUnknown || arg[0] === "+";
        optionsEnded ||= line.operands.length - line.firstOwn >= (command.description.options_end ?? Infinity);
      }
      afterUnknown = false;
    } else if (arg === "--") {
      [optionsEnded, afterUnknown, line.dashes] = [true, false, line.operands.length];
    } else {
      const takesValue = valued?.has(i - program.implied.length);
      const read = arg[1] === "-" || command.inherited("single_dash") ? readLong : readBundle;
      const outcome: Outcome = takesValue ? "done" : read(line, command, arg, args[i + 1]);
      const isGuess = outcome === "took-next"
        ? hidesValue(command, arg)
        : outcome === "unknown" && /^[^-]/.test(args[i + 1] ?? "");
      if (isGuess && line.operands.length < LEADING_OPERANDS) line.guesses.push(i);
      if (outcome === "took-next" || (takesValue && !hidesValue(command, arg))) i++;
      afterUnknown = outcome === "unknown";
    }
  }
  return resolveAliases(line, commandWords);
}

/** The other ways to read the arguments: from each unknown option on, one more of them takes a value in each. */
export function* otherReadings(args: readonly string[], first: CommandLine): Generator<CommandLine> {
  for (const start of first.guesses) {
    const valued = new Set<number>();
    for (let guess: number | undefined = start; guess !== undefined;) {
      const last: number = guess;
      const line = parseCommandLine(first.program, args, valued.add(last));
      yield line;
      guess = line.guesses.find((index) => index > last);
    }
  }
}

/** Whether a bundle such as `-Pdb` ends in an option that takes a value, but may be an unknown one with its value attached. */
function hidesValue(command: Command, arg: string): boolean {
  const [last, ...others] = [...arg.slice(1)].reverse().map((letter) => command.option(`-${letter}`));
  return arg[1] !== "-" && !command.inherited("single_dash") && !!last?.value && others.includes(undefined);
}

type Outcome = "done" | "took-next" | "unknown";

function set(line: CommandLine, names: readonly string[], value?: string): void {
  for (const name of names) {
    const values = line.options.get(name) ?? [];
    if (value !== undefined) values.push(value);
    line.options.set(name, values);
  }
}

function readLong(line: CommandLine, command: Command, arg: string, next: string | undefined): Outcome {
  const equals = arg.indexOf("=");
  const name = `--${arg.slice(arg[1] === "-" ? 2 : 1, equals < 0 ? undefined : equals)}`;
  const option = command.option(name);
  if (!option && name.startsWith("--no-")) {
    command.option(`--${name.slice(5)}`)?.names.forEach((one) => line.options.delete(one));
  }
  const takesNext = equals < 0 && option?.value === "required";
  set(line, option?.names ?? [name], takesNext ? next : equals < 0 ? undefined : arg.slice(equals + 1));
  return takesNext ? "took-next" : option || equals >= 0 ? "done" : "unknown";
}

function readBundle(line: CommandLine, command: Command, arg: string, next: string | undefined): Outcome {
  for (let at = 1; at < arg.length; at++) {
    const option = command.option(`-${arg[at]}`);
    if (option?.value) {
      const attached = arg.slice(at + 1).replace(/^=(?=.)/, "");
      const takesNext = at + 1 === arg.length && option.value === "required";
      set(line, option.names, takesNext ? next : attached || undefined);
      return takesNext ? "took-next" : "done";
    }
    set(line, option?.names ?? [`-${arg[at]}`]);
    if (!option && at + 1 === arg.length) return "unknown";
  }
  return "done";
}

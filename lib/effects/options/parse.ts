import { type OptionSpec, specFor } from "./spec.ts";

/** A program's arguments, read as that program reads them. */
export class CommandLine {
  /** Values by option, under each of its spellings: `-f` and `--force`. */
  readonly options = new Map<string, string[]>();
  readonly operands: string[] = [];
  /** For each operand, its index among the arguments. */
  readonly positions: number[] = [];
  /** Operands that follow an option Belay does not know, and so may be its value. */
  readonly doubtful = new Set<number>();
  /** The indexes of the arguments that hold such an option, where its taking a value would change the leading operands. */
  readonly guesses: number[] = [];
  /** How many operands came before `--`, if there was one. */
  dashes: number | undefined;

  has(...names: string[]): boolean {
    return names.some((name) => this.options.has(name));
  }

  values(...names: string[]): string[] {
    return names.flatMap((name) => this.options.get(name) ?? []);
  }

  value(...names: string[]): string | undefined {
    return this.values(...names).at(-1);
  }
}

// A subcommand of two words, a container's name and the command that it runs.
const LEADING_OPERANDS = 4;

/**
 * Reads arguments: bundled, reordered, abbreviated, `--x=y`, negated, after `--`, and around subcommands. An unknown
 * option is taken for a flag, unless its index is among those that are `valued`.
 */
export function parseCommandLine(program: string, args: readonly string[], valued?: ReadonlySet<number>): CommandLine {
  const line = new CommandLine();
  let spec = specFor(program);
  let path = program;
  let ended = false;
  let afterUnknown = false;
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (ended || arg[0] !== "-" || arg === "-") {
      if (afterUnknown) line.doubtful.add(line.operands.length);
      line.operands.push(arg);
      line.positions.push(i);
      const inner = line.operands.length <= 3 ? spec.subcommand(`${path} ${arg}`) : undefined;
      if (inner) [spec, path, ended, line.dashes] = [inner, `${path} ${arg}`, false, undefined];
      else ended ||= spec.endsAt !== undefined && line.operands.length - path.split(" ").length + 1 >= spec.endsAt;
      afterUnknown = false;
    } else if (arg === "--") {
      [ended, afterUnknown, line.dashes] = [true, false, line.operands.length];
    } else {
      const read = arg[1] === "-" || spec.singleDash ? readLong : readBundle;
      const outcome: Outcome = valued?.has(i) ? "done" : read(line, spec, arg, args[i + 1]);
      const isGuess = outcome === "took-next"
        ? hidesValue(spec, arg)
        : outcome === "unknown" && /^[^-]/.test(args[i + 1] ?? "");
      if (isGuess && line.operands.length < LEADING_OPERANDS) line.guesses.push(i);
      if (outcome === "took-next" || (valued?.has(i) && !hidesValue(spec, arg))) i++;
      afterUnknown = outcome === "unknown";
    }
  }
  return line;
}

/** The other ways to read the arguments: from each unknown option on, one more of them takes a value in each. */
export function* otherReadings(program: string, args: readonly string[], first: CommandLine): Generator<CommandLine> {
  for (const start of first.guesses) {
    const valued = new Set<number>();
    for (let guess: number | undefined = start; guess !== undefined;) {
      const last: number = guess;
      const line = parseCommandLine(program, args, valued.add(last));
      yield line;
      guess = line.guesses.find((index) => index > last);
    }
  }
}

/** Whether a bundle such as `-Pdb` ends in an option that takes a value, but may be an unknown one with its value attached. */
function hidesValue(spec: OptionSpec, arg: string): boolean {
  const [last, ...others] = [...arg.slice(1)].reverse().map((letter) => spec.find(`-${letter}`));
  return arg[1] !== "-" && !spec.singleDash && !!last?.value && others.includes(undefined);
}

type Outcome = "done" | "took-next" | "unknown";

function set(line: CommandLine, names: readonly string[], value?: string): void {
  for (const name of names) {
    const values = line.options.get(name) ?? [];
    if (value !== undefined) values.push(value);
    line.options.set(name, values);
  }
}

function readLong(line: CommandLine, spec: OptionSpec, arg: string, next: string | undefined): Outcome {
  const equals = arg.indexOf("=");
  const name = `--${arg.slice(arg[1] === "-" ? 2 : 1, equals < 0 ? undefined : equals)}`;
  const option = spec.find(name);
  if (!option && name.startsWith("--no-")) {
    spec.find(`--${name.slice(5)}`)?.names.forEach((one) => line.options.delete(one));
  }
  const takesNext = equals < 0 && option?.value === "required";
  set(line, option?.names ?? [name], takesNext ? next : equals < 0 ? undefined : arg.slice(equals + 1));
  return takesNext ? "took-next" : option || equals >= 0 ? "done" : "unknown";
}

function readBundle(line: CommandLine, spec: OptionSpec, arg: string, next: string | undefined): Outcome {
  for (let at = 1; at < arg.length; at++) {
    const option = spec.find(`-${arg[at]}`);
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

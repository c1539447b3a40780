import { parseArgs } from "@std/cli";
import type { Shape } from "../lib/policy/shape.ts";
import { validate } from "../lib/policy/validate.ts";
import type { Engine } from "../lib/engine.ts";
import { didYouMean } from "../lib/text/suggest.ts";
import { wrapped } from "./layout.ts";
import { table } from "./output.ts";
import { faultInWords, type WordForms } from "./words.ts";

/** A subcommand's arguments, read. */
export interface Arguments {
  words: string[];
  flag(name: string): boolean;
  value(name: string): string | undefined;
}

/** A subcommand of `belay`. */
export interface Command {
  usage: string;
  summary: string;
  /** The words that it takes. Any other is an error, and completions come from these. Default: none. */
  words?: WordForms;
  /** Its words are another program's command line, whose options are not its own. */
  takesCommandLine?: boolean;
  /** Help by option, written as it is typed: `--json`, or `--project DIR` for one that takes a value. */
  options?: Readonly<Record<string, string>>;
  /** The values to complete, by option or by placeholder: `--decision`, `HOOK`. */
  choices?: Readonly<Record<string, readonly string[]>>;
  /** Gives the exit code. */
  run(args: Arguments, host: Engine): number | Promise<number>;
}

/** The exit code of a command that was typed wrongly. */
export const USAGE_EXIT = 64;

/** The command was typed wrongly. */
export class UsageError extends Error {}

/** Sets a command line apart with `--`. A `--json` or a `--project DIR` at its very end stays Belay's own. */
function withCommandLineApart(args: readonly string[], valued: readonly string[]): string[] {
  const start = args.findIndex((arg, at) =>
    arg === "--" || (arg[0] !== "-" && !valued.includes(args[at - 1]?.slice(2)))
  );
  if (start < 0 || args[start] === "--") return [...args];
  let end = args.length;
  while (end > start + 1) {
    if (/^--(json$|project=)/.test(args[end - 1])) end--;
    else if (args[end - 2] === "--project") end -= 2;
    else break;
  }
  return [...args.slice(0, start), ...args.slice(end), "--", ...args.slice(start, end)];
}

/** The parser would read `--help false` as no help, and run what the guards took for a rehearsal. */
function withFlagsSet(args: readonly string[], flags: readonly string[]): string[] {
  const end = [...args, "--"].indexOf("--");
  return args.map((arg, at) => {
    if (at >= end || arg[0] !== "-") return arg;
    if (/^(-h|--help)(=|$)/.test(arg)) return "--help=true";
    // Given a value, `--no-x` would be read as `--x`.
    return flags.includes(arg.slice(2)) && !arg.startsWith("--no-") ? `${arg}=true` : arg;
  });
}

/** The forms of a subcommand's words. */
export function wordsOf({ words, usage }: Command): WordForms {
  const showsWords = /\s\S/.test(usage.replace(/--[\w-]+( [^\s[\]|-]+)?|[[\]|]/g, ""));
  return words ?? (showsWords ? ["", "WORD..."] : [""]);
}

/** Reads a subcommand's arguments. An option or a word that it does not take is an error. */
export function readArguments(command: Command, args: string[]): Arguments {
  const declared = Object.keys(command.options ?? {}).map((option) => option.slice(2).split(" "));
  const names = (valued: boolean): string[] =>
    declared.filter((parts) => parts.length > 1 === valued).map(([name]) => name);
  const typed = command.takesCommandLine ? withCommandLineApart(args, names(true)) : args;
  const parsed = parseArgs(withFlagsSet(typed, names(false)), {
    string: [...names(true), "_"],
    boolean: [...names(false), "help"],
    unknown(arg) {
      if (arg[0] !== "-") return true;
      throw new UsageError(
        `Unknown option "${arg}".${didYouMean(arg.split("=")[0], declared.map(([name]) => `--${name}`))}`,
      );
    },
  });
  const empty = names(true).find((name) => parsed[name] === "");
  if (empty) throw new UsageError(`--${empty} needs a value.`);
  const fault = !parsed.help && faultInWords(wordsOf(command), parsed._ as string[]);
  if (fault) throw new UsageError(`${fault}\nUsage: belay ${command.usage}`);
  return {
    words: parsed._ as string[],
    flag: (name) => parsed[name] === true,
    value: (name) => parsed[name] as string | undefined,
  };
}

/** An option's value, checked against a shape. */
export function optionValue<T>(args: Arguments, name: string, shape: Shape<T>): T | undefined {
  return validate(shape, args.value(name), (_, cause) => {
    throw new UsageError(cause);
  }, [`--${name}`]);
}

/** A subcommand's help. */
export function helpOf({ usage, summary, options = {} }: Command): string {
  const rows = table(Object.entries(options).map((row) => ["", ...row]), { wraps: true });
  return [wrapped(`Usage: belay ${usage}`), wrapped(summary), rows].filter(Boolean).join("\n\n");
}

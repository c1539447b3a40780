import { parseArgs } from "@std/cli";
import type { Shape } from "../lib/policy/shape.ts";
import { validate } from "../lib/policy/validate.ts";
import type { Engine } from "../lib/runner/engine.ts";
import { didYouMean } from "../lib/text/suggest.ts";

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
  /** Help by option, written as it is typed: `--json`, or `--project DIR` for one that takes a value. */
  options?: Readonly<Record<string, string>>;
  /** Gives the exit code. */
  run(args: Arguments, host: Engine): number | Promise<number>;
}

/** The command was typed wrongly. */
export class UsageError extends Error {}

/** Reads a subcommand's arguments. An option that it does not have is an error. */
export function readArguments(command: Command, args: string[]): Arguments {
  const declared = Object.keys(command.options ?? {}).map((option) => option.slice(2).split(" "));
  const names = (valued: boolean): string[] =>
    declared.filter((parts) => parts.length > 1 === valued).map(([name]) => name);
  const parsed = parseArgs(args, {
    string: [...names(true), "_"],
    boolean: [...names(false), "help"],
    alias: { h: "help" },
    unknown(arg) {
      if (arg[0] !== "-") return true;
      throw new UsageError(
        `Unknown option "${arg}".${didYouMean(arg.split("=")[0], declared.map(([name]) => `--${name}`))}`,
      );
    },
  });
  const empty = names(true).find((name) => parsed[name] === "");
  if (empty) throw new UsageError(`--${empty} needs a value.`);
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
  const width = Math.max(0, ...Object.keys(options).map((option) => option.length));
  const rows = Object.entries(options).map(([option, help]) => `  ${option.padEnd(width)}  ${help}`);
  return [`Usage: belay ${usage}`, summary, rows.join("\n")].filter(Boolean).join("\n\n");
}

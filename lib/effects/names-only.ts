import type { Run } from "./types.ts";

/** For each program, the arguments with which it shows no more of a `NAME=value` line than its name. */
const NAMES_ONLY: Readonly<Record<string, RegExp>> = {
  cut: /^(?:-s )?(?:(?:-s?d ?|--delimiter[= ])= (?:-f ?|--fields[= ])1|-f ?1 -d ?=)(?: -s)?$/,
  awk: /^-F ?= (?:!?\/[^/]*\/ ?|NF ?)?\{ ?print \$1;? ?\}$/,
  sed: /^(?:-[Ere] )*s([/|#])=\.[*+]\$?\1[^&\\/|#]*\1g?$/,
  grep: /^(?:-[EPhn] )*-[EPhn]*o[EPhn]*(?: -[EPhn])* \^(?:(?:\[\^#?=#?\]|\[(?:A-Z|a-z|0-9|_)+\]|\\w)(?:\*|\\?\+)?)+=?$/,
};

/** Whether a run shows only the names in lines of `NAME=value`. */
export function listsNames({ family, args, line }: Run): boolean {
  if (!Object.hasOwn(NAMES_ONLY, family)) return false;
  const isProgram = (position: number): boolean =>
    family !== "cut" && position === line.positions[0] && !line.has("-e");
  const options = args.filter((_, position) => !line.positions.includes(position) || isProgram(position));
  return NAMES_ONLY[family].test(options.join(" "));
}

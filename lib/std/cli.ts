import { parseArgs as stdParseArgs } from "deno-std/cli/parse_args.js";

interface ParseOptions {
  boolean?: string[];
  string?: string[];
  alias?: Record<string, string>;
  "--"?: boolean;
  unknown?: (arg: string) => boolean;
}

export const parseArgs: (args: string[], options: ParseOptions) => Record<string, unknown> = stdParseArgs;

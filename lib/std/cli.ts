import { parseArgs as stdParseArgs } from "deno-std/cli/parse_args.js";
import { unicodeWidth as stdUnicodeWidth } from "deno-std/cli/unicode_width.js";

interface ParseOptions {
  boolean?: string[];
  string?: string[];
  alias?: Record<string, string>;
  "--"?: boolean;
  unknown?: (arg: string) => boolean;
}

export const parseArgs: (args: string[], options: ParseOptions) => Record<string, unknown> = stdParseArgs;

export const unicodeWidth: (text: string) => number = stdUnicodeWidth;

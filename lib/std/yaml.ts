import { parse as stdParse, parseAll as stdParseAll } from "deno-std/yaml/parse.js";

interface ParseOptions {
  schema?: "failsafe" | "core" | "json" | "default";
}

export const parse: (text: string, options?: ParseOptions) => unknown = stdParse;
export const parseAll: (text: string, options?: ParseOptions) => unknown[] = stdParseAll;

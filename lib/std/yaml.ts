import { parse as stdParse } from "deno-std/yaml/parse.js";

export const parse: (text: string, options?: { schema?: "core" | "json" | "default" }) => unknown = stdParse;

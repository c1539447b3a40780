import { attempt } from "../../host/files.ts";
import type { Workspace } from "../../rules/context.ts";
import { splitFences } from "../../text/markdown.ts";
import { citedWords, filesAmong } from "./cited.ts";

// Blocks that show commands, output, data or a diagram are no implementation.
const NOT_CODE = /^(|text|txt|plain(text)?|console|output|log|sh|bash|shell|zsh|json|csv|md|markdown|mermaid)$/;
const MOST_BYTES = 1_000_000;

/** Whether a reply holds a block of implementation code. One that mostly quotes a file which the reply names is none. */
export function givesCode(reply: string, where: Workspace): boolean {
  const blocks = splitFences(reply).blocks.filter(({ language }) => !NOT_CODE.test(language))
    .map(({ lines }) => lines.map((line) => line.trim()).filter((line) => /\w/.test(line)));
  if (!blocks.length) return false;
  const sources = [...filesAmong(citedWords(reply, where), where)].slice(0, 20)
    .map((path) => attempt(() => where.files.read(path, MOST_BYTES))).join("\n");
  return blocks.some((lines) => lines.filter((line) => sources.includes(line)).length * 2 < lines.length);
}

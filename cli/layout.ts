import { attempt } from "../lib/host/files.ts";

const NARROWEST = 40;
const WIDE = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu;
const UNSEEN = /[\p{Mn}\p{Cf}]/gu;

/** The columns that output may fill: the terminal's, else `COLUMNS`, else no bound. */
export function screenWidth(): number {
  const columns = Deno.stdout.isTerminal() && attempt(() => Deno.consoleSize().columns);
  return Math.max(NARROWEST, columns || Number(Deno.env.get("COLUMNS")) || Infinity);
}

/** The columns that a line of text takes. */
export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : [...text.replace(UNSEEN, "").replace(WIDE, "  ")].length;
}

function headOf(text: string, width: number): string {
  let [head, used] = ["", 0];
  for (const char of text) {
    if ((used += widthOf(char)) > width && head) break;
    head += char;
  }
  return head;
}

/** A line cut to some columns, with the cut marked. */
export function fitted(text: string, width: number): string {
  return widthOf(text) <= width ? text : `${headOf(text, width - 1)}…`;
}

/** A line broken into lines of some columns, at spaces. With `breaksWords`, a word that is too long is broken too. */
export function broken(text: string, width: number, breaksWords = false): string[] {
  const lines: string[] = [];
  let rest = text;
  for (let head; (head = headOf(rest, width)) !== rest;) {
    const space = rest.lastIndexOf(" ", head.length);
    const fits = space > rest.search(/\S/);
    const end = fits ? space : breaksWords ? head.length : rest.indexOf(" ", head.length);
    if (end < 0) break;
    lines.push(rest.slice(0, end).trimEnd());
    rest = rest.slice(end).trimStart();
  }
  return rest || !lines.length ? [...lines, rest] : lines;
}

/** Prose wrapped to the screen. Each line keeps its indentation, to which `hanging` is added, and a path is never broken. */
export function wrapped(text: string, hanging = ""): string {
  const width = screenWidth();
  if (width === Infinity) return text;
  return text.split("\n").flatMap((line) => {
    const indent = /^ {0,20}/.exec(line)?.[0] ?? "";
    return broken(line.slice(indent.length), width - indent.length - hanging.length)
      .map((part, index) => indent + (index ? hanging : "") + part);
  }).join("\n");
}

/** Text with each line indented. */
export function indented(text: string): string {
  return text.replace(/^(?=.)/gm, "  ");
}

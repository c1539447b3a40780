import { clip, messageOf } from "../text/format.ts";
import { keysOf } from "./line-of.ts";

interface Fault {
  line: number;
  cause: string;
}

function duplicateKey(text: string): Fault | undefined {
  const seen = new Map<string, number>();
  for (const { path, line } of keysOf(text)) {
    const [key, first] = [path.at(-1), seen.get(JSON.stringify(path))];
    const advice = key === "id" ? 'Start each rule with "- ".' : "Join the two.";
    if (first) return { line, cause: `"${key}" is given twice, here and in line ${first}. ${advice}` };
    seen.set(JSON.stringify(path), line);
  }
}

function secondDocument(lines: readonly string[]): Fault {
  const start = lines.findIndex((line) => /^\s*[^\s#%]/.test(line) && !line.startsWith("---"));
  const line = lines.findIndex((line, at) => at > start && /^(---|\.\.\.)/.test(line)) + 1;
  return { line: line || 1, cause: "this starts a second document, and a file may hold only one. Remove this line." };
}

/** The value on a line, in quotes, if YAML would take a character of it for its own syntax. */
function quoted(line = ""): string | undefined {
  const value = line.replace(/^[\s-]*([\w-]+: +)?|\s+#.*/g, "").trim();
  if (/^\[.*\]$/.test(value)) {
    const items = value.slice(1, -1).split(/,\s+/);
    return items.some((item) => /^[*!`@%]|^[^{"'].*\{/.test(item))
      ? `[${items.map((item) => /^["']/.test(item) ? item : `'${item}'`).join(", ")}]`
      : undefined;
  }
  const isSyntax = /^[*!`@%]|^[{[].*[}\]].|^".*\\|^[^"'{[].*: /.test(value);
  return isSyntax ? `'${value.replace(/^(["`])(.*)\1$/, "$2").replaceAll("'", "''")}'` : undefined;
}

/** Where a YAML text is broken, why, and if it can be told, how to write it. */
export function explainFault(error: unknown, text: string): Fault {
  // The rest of the parser's message quotes the file.
  const [, cause = "", number] = /^(.*?)(?: at line (\d+), column \d+.*)?$/m.exec(messageOf(error)) ?? [];
  const lines = text.split("\n");
  const line = Number(number) || 1;
  if (cause === "a second document") return secondDocument(lines);
  const duplicate = /duplicated? (mapping )?key/i.test(cause) && duplicateKey(text);
  if (duplicate) return duplicate;
  // A quote that a backslash keeps open is only missed further down.
  const open = lines.slice(0, line).findLastIndex((one) => /".*[^\\]\\"\s*$/.test(one) && !/\\".*\\"/.test(one)) + 1;
  const at = open || ([line, line - 1].find((number) => quoted(lines[number - 1])) ?? line);
  const spelling = quoted(lines[at - 1]);
  return { line: at, cause: `${cause}.${spelling ? ` Put the value in single quotes: ${clip(spelling, 120)}` : ""}` };
}

import { displayPath, type Roots } from "../lib/paths/pattern.ts";
import { describeProblem, type Problem } from "../lib/policy/layer.ts";
import { mapTexts, prettyJson } from "../lib/text/json.ts";
import { redact } from "../lib/secret-detection/redact.ts";
import { printable, withControlsSpelled } from "../lib/text/terminal.ts";
import { broken, fitted, screenWidth, widthOf, wrapped } from "./layout.ts";

const COLOURS: Readonly<Record<string, number>> = {
  deny: 31,
  fail: 31,
  blocked: 31,
  ask: 33,
  warn: 33,
  pass: 32,
  ok: 32,
  on: 32,
  off: 90,
};
// deno-lint-ignore no-control-regex
const COLOURED_WORD = /\x1b\[\d\dm([a-z]+ *)\x1b\[0m/;
const GAP = "  ";
const NARROWEST_COLUMN = 8;

/** A decision or a state, in its colour if the output is a terminal. */
export function coloured(word: string): string {
  const code = Object.hasOwn(COLOURS, word.trim()) && COLOURS[word.trim()];
  return code && Deno.stdout.isTerminal() && !Deno.noColor ? `\x1b[${code}m${word}\x1b[0m` : word;
}

/** How a table is laid out. */
export interface TableLayout {
  headings?: readonly string[];
  /** What does not fit goes on in the lines below. Otherwise it is cut. */
  wraps?: boolean;
}

/** Narrows the columns until they fit: the last down to a third of the screen, and then whichever is widest. */
function narrowed(natural: readonly number[], screen: number): number[] {
  const widths = [...natural];
  const excess = (): number => widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length) - screen;
  const last = widths.length - 1;
  if (excess() > 0) widths[last] = Math.min(widths[last], Math.max(widths[last] - excess(), Math.floor(screen / 3)));
  while (excess() > 0 && Math.max(...widths) > NARROWEST_COLUMN) widths[widths.lastIndexOf(Math.max(...widths))]--;
  return widths;
}

/** Rows in aligned columns that fit the terminal; in a pipe nothing is cut. No rows give no text. */
export function table(rows: readonly (readonly (string | number)[])[], { headings, wraps }: TableLayout = {}): string {
  if (!rows.length) return "";
  const env = Deno.env.toObject();
  const cells = [...headings ? [headings.map((heading) => heading.toUpperCase())] : [], ...rows]
    .map((row) => row.map((cell) => printable(String(cell)).replace(/[\n\t]+/g, " ")));
  const natural = cells[0].map((_, at) => cells.reduce((most, row) => Math.max(most, widthOf(row[at])), 0));
  const widths = narrowed(natural, screenWidth());
  const linesOf = (cell: string, at: number): string[] => {
    if (widthOf(cell) <= widths[at]) return [cell];
    // Half a secret would not be known for one.
    const safe = redact(cell, env);
    return wraps ? broken(safe, widths[at], true) : [fitted(safe, widths[at])];
  };
  const padded = (text: string, at: number): string =>
    at === widths.length - 1 ? text : coloured(text + " ".repeat(Math.max(0, widths[at] - widthOf(text))));
  return cells.flatMap((row) => {
    const columns = row.map(linesOf);
    return Array.from(
      { length: Math.max(...columns.map(({ length }) => length)) },
      (_, line) => columns.map((lines, at) => padded(lines[line] ?? "", at)).join(GAP).trimEnd(),
    );
  }).join("\n");
}

/** Prints text, without secrets, and with no escape code but those of `coloured`. */
export function say(text: string): void {
  const parts = text.split(COLOURED_WORD).map((part, index) => index % 2 ? coloured(part) : printable(part));
  console.log(redact(parts.join(""), Deno.env.toObject()));
}

/** Prints prose in the same way, wrapped to the terminal. */
export function sayWrapped(text: string): void {
  say(wrapped(text));
}

/** Prints a report: `data` under `--json`, else the text. Neither holds a secret, or can drive the terminal. */
export function report(args: { flag(name: string): boolean }, data: unknown, text: () => string): void {
  if (!args.flag("json")) return say(text());
  const env = Deno.env.toObject();
  const clean = mapTexts(JSON.parse(JSON.stringify(data)), (value) => redact(value, env));
  console.log(withControlsSpelled(prettyJson(clean).trimEnd()));
}

/** Faults in files, each wrapped beneath its place. */
export function problemLines(problems: readonly Problem[], roots: Roots): string[] {
  return problems.map((problem) =>
    wrapped(describeProblem({ ...problem, file: displayPath(problem.file, roots) }), "  ")
  );
}

/** How often each key occurs, most frequent first. */
export function tally(keys: readonly string[]): [key: string, count: number][] {
  return [...Map.groupBy(keys, (key) => key)].map(([key, all]): [string, number] => [key, all.length]).sort((a, b) =>
    b[1] - a[1]
  );
}

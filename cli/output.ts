import { prettyJson } from "../lib/text/json.ts";
import { redact } from "../lib/text/redact.ts";
import type { Arguments } from "./command.ts";

const COLOURS: Readonly<Record<string, number>> = {
  deny: 31,
  fail: 31,
  blocked: 31,
  ask: 33,
  warn: 33,
  pass: 32,
  ok: 32,
  off: 90,
};

/** A decision or a state, in its colour if the output is a terminal. */
export function coloured(word: string): string {
  const code = Object.hasOwn(COLOURS, word.trim()) && COLOURS[word.trim()];
  return code && Deno.stdout.isTerminal() && !Deno.noColor ? `\x1b[${code}m${word}\x1b[0m` : word;
}

/** Rows in aligned columns. Control characters in a cell are shown as spaces, so that no text can drive the terminal. */
export function table(rows: readonly (readonly (string | number)[])[]): string {
  const cells = rows.map((row) => row.map((cell) => String(cell).replace(/\p{Cc}+/gu, " ")));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((most, row) => Math.max(most, row[column].length), 0)
  );
  return cells.map((row) =>
    row.map((cell, column) => column < row.length - 1 ? coloured(cell.padEnd(widths[column])) : cell).join("  ")
      .trimEnd()
  ).join("\n");
}

/** Prints a report: `data` under `--json`, else the text. Secrets are redacted from both. */
export function report(args: Arguments, data: unknown, text: () => string): void {
  const env = Deno.env.toObject();
  const clean = (): unknown =>
    JSON.parse(JSON.stringify(data, (_, value) => typeof value === "string" ? redact(value, env) : value));
  console.log(args.flag("json") ? prettyJson(clean()).trimEnd() : redact(text(), env));
}

/** How often each key occurs, most frequent first. */
export function tally(keys: readonly string[]): [key: string, count: number][] {
  return [...Map.groupBy(keys, (key) => key)].map(([key, all]): [string, number] => [key, all.length]).sort((a, b) =>
    b[1] - a[1]
  );
}

import type { KeyPath } from "./validate.ts";

/** A key or a list item that starts a line, or follows a dash. */
interface Entry {
  path: KeyPath;
  line: number;
}

const DASH_OR_KEY = /(\s*)(?:-(?=\s|$)|(?:"([^"]*)"|'([^']*)'|([^\s"'#[{][^#:]*?)) *:(?=\s|$))/y;

/** The keys and items of a YAML text's block style. The parser keeps no positions, so this follows the indentation. */
export function keysOf(text: string): Entry[] {
  const entries: Entry[] = [];
  const open: { column: number; step: string | number }[] = [];
  // What is indented beyond a key that has a value on its own line is more of that value.
  let valueBeyond = Infinity;
  for (const [index, line] of text.replaceAll("\u00A0", " ").split("\n").entries()) {
    if (/^\s*(#|$)/.test(line) || line.search(/\S/) > valueBeyond) continue;
    valueBeyond = Infinity;
    for (let at = 0, key: string | undefined; key === undefined;) {
      DASH_OR_KEY.lastIndex = at;
      const match = DASH_OR_KEY.exec(line.slice(0, 300));
      if (!match) break;
      const column = at + match[1].length;
      key = match[2] ?? match[3] ?? match[4];
      while ((open.at(-1)?.column ?? -1) > column) open.pop();
      // A list may stand in the same column as its key.
      const before = open.at(-1)?.column === column && typeof open.at(-1)?.step === "number" ? open.pop() : undefined;
      if (key !== undefined && open.at(-1)?.column === column) open.pop();
      open.push({ column, step: key ?? Number(before?.step ?? -1) + 1 });
      entries.push({ path: open.map(({ step }) => step), line: index + 1 });
      at += match[0].length;
      if (key !== undefined && /^\s*[^\s#&]/.test(line.slice(at))) valueBeyond = column;
    }
  }
  return entries;
}

/** The line at which a value stands. In a file that is searched often, `entries` saves reading it each time. */
export function lineOf(text: string, path: KeyPath, entries: readonly Entry[] = keysOf(text)): number {
  const leadsTo = (same: (a: string, b: string) => boolean): Entry | undefined =>
    entries.filter((entry) => entry.path.every((step, at) => same(`${step}`, `${path[at]}`)))
      .reduce<Entry | undefined>(
        (best, entry) => entry.path.length > (best?.path.length ?? 0) ? entry : best,
        undefined,
      );
  const [exact, loose] = [leadsTo((a, b) => a === b), leadsTo((a, b) => a.toLowerCase() === b.toLowerCase())];
  const { line = 1, path: reached = [] } = (exact?.path.length === loose?.path.length ? exact : loose) ?? {};
  // The rest is in flow style, where the keys are followed by eye.
  const end = entries.find((entry) => entry.line > line)?.line;
  const lines = text.split("\n").slice(line - 1, end && end - 1).map((one) => one.replace(/(^|\s)#.*/, ""));
  let at = 0;
  for (const key of path.slice(reached.length).filter((step) => typeof step === "string")) {
    const holdsKey = (one: string): boolean =>
      one.split(/[{,[]/).some((part) => part.replace(/^[\s-]*|["']/g, "").replace(/ :/, ":").startsWith(`${key}:`));
    at = Math.max(at, lines.findIndex((one, index) => index >= at && holdsKey(one)));
  }
  return line + at;
}

import type { KeyPath } from "./validate.ts";

/** The line of a YAML text at which a value stands. The parser keeps no positions, so this follows the keys by eye. */
export function lineOf(text: string, path: KeyPath): number {
  const lines = text.split("\n").map((line) => line.replace(/(^|\s)#.*/, ""));
  const indentOf = (index: number): number => lines[index].search(/\S/);
  let at = 0;
  for (const [depth, step] of path.entries()) {
    if (typeof step === "string") {
      const holdsKey = (line: string): boolean =>
        line.split(/[{,]/).some((part) => part.replace(/^[\s-]*|["']/g, "").replace(/ :/, ":").startsWith(`${step}:`));
      const found = lines.flatMap((line, index) => index >= at && holdsKey(line) ? index : []);
      at = (depth ? found[0] : found.find((index) => indentOf(index) === 0) ?? found[0]) ?? at;
    } else if (lines[at].trimEnd().endsWith(":")) {
      const items = lines.flatMap((line, index) => index > at && /^\s*-(\s|$)/.test(line) ? index : []);
      at = items.filter((index) => indentOf(index) === indentOf(items[0]))[step] ?? at;
    }
  }
  return at + 1;
}

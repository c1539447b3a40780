import { basename, dirname, resolve } from "@std/path";

const split = (text = ""): string[] => text.split(/\s+/).filter(Boolean);
const each = (text: string | undefined, change: (word: string) => string): string => split(text).map(change).join(" ");

/** What `%` stands for when a word matches a pattern; undefined if it does not match. */
export function stemOf(pattern: string, word: string): string | undefined {
  const [head, tail] = pattern.split("%");
  if (tail === undefined) return pattern === word ? "" : undefined;
  const fits = word.length >= head.length + tail.length && word.startsWith(head) && word.endsWith(tail);
  return fits ? word.slice(head.length, word.length - tail.length) : undefined;
}

function filter(patterns: string, text: string, keeps: boolean): string {
  return split(text).filter((word) => split(patterns).some((one) => stemOf(one, word) !== undefined) === keeps).join(
    " ",
  );
}

/** Make's functions that only work on text, given their expanded arguments. */
export const TEXT_FUNCTIONS: Readonly<Record<string, (args: string[], folder: string) => string>> = {
  "strip": ([text]) => split(text).join(" "),
  "sort": ([text]) => [...new Set(split(text))].sort().join(" "),
  "subst": ([from, to, text = ""]) => text.replaceAll(from, () => to),
  "patsubst": ([from, to = "", text]) =>
    each(text, (word) => {
      const stem = stemOf(from.trim(), word);
      return stem === undefined ? word : to.replace("%", () => stem);
    }),
  "findstring": ([part, text = ""]) => text.includes(part) ? part : "",
  "filter": ([patterns, text]) => filter(patterns, text, true),
  "filter-out": ([patterns, text]) => filter(patterns, text, false),
  "addprefix": ([prefix, text]) => each(text, (word) => prefix + word),
  "addsuffix": ([suffix, text]) => each(text, (word) => word + suffix),
  "firstword": ([text]) => split(text)[0] ?? "",
  "lastword": ([text]) => split(text).at(-1) ?? "",
  "word": ([index, text]) => split(text)[Number(index) - 1] ?? "",
  "dir": ([text]) => each(text, (word) => word.endsWith("/") ? word : `${dirname(word)}/`),
  "notdir": ([text]) => each(text, (word) => basename(word)),
  "abspath": ([text], folder) => each(text, (word) => resolve(folder, word)),
  "realpath": ([text], folder) => each(text, (word) => resolve(folder, word)),
  "or": (args) => args.map((arg) => arg.trim()).find(Boolean) ?? "",
  "and": (args) => args.every((arg) => arg.trim()) ? args[args.length - 1] : "",
};

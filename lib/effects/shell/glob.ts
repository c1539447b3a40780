import { LIMITS } from "../../limits.ts";
import { matchesWildcard, unescape } from "../../paths/wildcard.ts";
import type { Analysis } from "../analysis.ts";
import { isKnown } from "../unknown.ts";

/** Whether a word has an unquoted wildcard. */
export function hasWildcard(word: string): boolean {
  if (!/[*?[]/.test(word)) return false;
  const bare = word.replace(/\\[^]/g, "");
  return /[*?]/.test(bare) || (bare.includes("[") && bare.lastIndexOf("]") > bare.indexOf("["));
}

/** The paths that a glob matches on disk. With none, or too many to list, the glob itself is among the words. */
export function expandGlob(word: string, cwd: string, analysis: Analysis): string[] {
  const literal = unescape(word);
  if (!isKnown(word) || !isKnown(cwd)) return [literal];
  const { files, budget } = analysis;
  const onDisk = (path: string): string => path[0] === "/" ? path : `${cwd}/${path}`;
  const segments = word.split("/");
  let found = [""];
  let seen = 0;
  for (const [index, segment] of segments.entries()) {
    const slash = index < segments.length - 1 ? "/" : "";
    budget.spend(found.length);
    found = !hasWildcard(segment) ? found.map((base) => base + unescape(segment) + slash) : found.flatMap((base) => {
      if (seen > LIMITS.words) return [];
      const names = files.list(onDisk(base)).map((entry) => entry.name);
      seen += names.length + 1;
      budget.spend(1 + names.length * (1 + (segment.length >> 6)));
      return names.filter((name) => (name[0] !== "." || segment[0] === ".") && matchesWildcard(segment, name))
        .sort().map((name) => base + name + slash);
    });
  }
  if (!hasWildcard(segments[segments.length - 1])) found = found.filter((path) => files.stat(onDisk(path)));
  if (!found.length || seen > LIMITS.words) found.push(literal);
  for (const path of found) analysis.globbed.set(path, literal);
  return found;
}

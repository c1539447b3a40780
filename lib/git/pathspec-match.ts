import { dirname, relative, resolve } from "@std/path";
import { isWithin } from "../paths/pattern.ts";
import { matchesSegments, matchesWildcard } from "../paths/wildcard.ts";
import type { Pathspec } from "./pathspec.ts";

/** The files that pathspecs name. Where that cannot be told, it has too many and never too few. Paths are absolute. */
export interface Selection {
  /** Every named file is one of these, or lies beneath one. */
  starts: string[];
  has(file: string): boolean;
}

/** What one pathspec names. If it is not `exact`, it may name fewer. */
interface Match extends Selection {
  exact: boolean;
}

const JUDGED_MAGIC = new Set(["top", "exclude", "literal", "glob", "icase"]);
const WILDCARD = /[*?[\\]/;
/** A class of plain characters and ranges, such as `[!a-z_]`. */
const PLAIN_CLASS = /\[[!^]?[\w.-]+\]/g;
const encoder = new TextEncoder();

/** Git compares bytes, and knows the case of ASCII letters only. */
function comparable(text: string, ignoresCase: boolean): string {
  const bytes = text.replace(/[^\0-\x7f]+/g, (part) => String.fromCharCode(...encoder.encode(part)));
  return ignoresCase ? bytes.replace(/[A-Z]+/g, (part) => part.toLowerCase()) : bytes;
}

/** Whether our wildcards would read a pattern otherwise than some version of git does. */
function isExotic(pattern: string, magic: Set<string>): boolean {
  const unescaped = pattern.replace(/\\[^/]/g, "_");
  return /[[\\]/.test(unescaped.replace(PLAIN_CLASS, "")) ||
    (magic.has("icase") && /[[\\]/.test(pattern) && /[A-Z]/.test(pattern)) ||
    (magic.has("glob") && pattern.split("/").some((segment) => segment.includes("**") && segment !== "**"));
}

function wildcardTest(pattern: string, isGlob: boolean): (name: string) => boolean {
  if (!isGlob) return (name) => matchesWildcard(pattern, name);
  // A final `**` stands for what is inside a folder, and not for the folder.
  const segments = pattern.replace(/(?<=^|\/)\*\*$/, "**/*").split("/");
  return (name) => matchesSegments(segments, name.split("/"));
}

/** The folder that a pathspec starts from, which is matched as it stands, and the pattern beneath it. */
function anchor({ path, magic }: Pathspec, folder: string, root: string): [base: string, pattern: string] {
  // Git does not tidy `.` and `..` in a path from the top.
  if (magic.has("top")) return [root, path];
  const full = resolve(folder, path);
  let base = path[0] === "/" ? root : folder;
  while (!isWithin(full, base)) base = dirname(base);
  const pattern = relative(base, full);
  return [base, pattern && /\/\.{0,2}$/.test(path) ? `${pattern}/` : pattern];
}

function matchOf(spec: Pathspec, folder: string, root: string): Match {
  const { magic } = spec;
  const allOf = (start: string): Match => ({ starts: [start], has: (file) => isWithin(file, start), exact: false });
  const unjudged = [...magic].filter((word) => !JUDGED_MAGIC.has(word));
  // Attributes only narrow a pathspec. Any other magic could mean anything.
  if (unjudged.some((word) => !word.startsWith("attr:"))) return allOf(root);
  const [base, typed] = anchor(spec, folder, root);
  // A path outside the checkout may lead into it through a link.
  if (!isWithin(base, root)) return allOf(root);
  const firstWildcard = magic.has("literal") ? -1 : typed.search(WILDCARD);
  const fixed = firstWildcard < 0 ? typed : typed.slice(0, typed.lastIndexOf("/", firstWildcard) + 1);
  const start = magic.has("icase") ? base : resolve(base, `./${fixed}`);
  if (firstWildcard >= 0 && isExotic(typed, magic)) return allOf(start);

  const pattern = comparable(typed, magic.has("icase"));
  const asFolder = pattern.replace(/[^/]$/, "$&/");
  const matchesPattern = firstWildcard < 0 ? undefined : wildcardTest(pattern, magic.has("glob"));
  const has = (file: string): boolean => {
    if (!isWithin(file, base)) return false;
    const name = comparable(file.slice(base.length + 1), magic.has("icase"));
    return name === pattern || name.startsWith(asFolder) || !!matchesPattern?.(name);
  };
  return { starts: [start], has, exact: !unjudged.length };
}

/** What pathspecs typed in `folder` name. With none, or only exclusions, they start from `fallback`. */
export function select(specs: readonly Pathspec[], folder: string, root: string, fallback: string): Selection {
  const matchesOf = (excludes: boolean): Match[] =>
    specs.filter(({ magic }) => magic.has("exclude") === excludes).map((spec) => matchOf(spec, folder, root));
  const taken = matchesOf(false);
  if (!taken.length) taken.push(matchOf({ path: ".", magic: new Set() }, fallback, root));
  const left = matchesOf(true).filter(({ exact }) => exact);
  return {
    starts: [...new Set(taken.flatMap(({ starts }) => starts))],
    has: (file) => taken.some(({ has }) => has(file)) && !left.some(({ has }) => has(file)),
  };
}

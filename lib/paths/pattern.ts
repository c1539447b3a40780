import { LimitError } from "../limits.ts";
import { matchesSegments, unescape } from "./wildcard.ts";

/** The folders that patterns are anchored at. */
export interface Roots {
  project: string;
  home: string;
}

type Anchor = "project" | "home" | "root" | "anywhere";

interface Compiled {
  anchor: Anchor;
  /** In lower case. */
  segments: string[];
  /** The segments before the first wildcard, in their own case. */
  fixed: string[];
  /** Text that every match holds: a cheap first test. */
  needle: string;
}

const MAX_ALTERNATIVES = 1024;
const MOST_KEPT = 5000;
const compiled = new Map<string, Compiled[]>();

/** Whether `path` is `folder` or lies beneath it, on a case-blind disk too. */
export function isWithin(path: string, folder: string): boolean {
  if (folder === "/") return true;
  const endsThere = path.length === folder.length || path[folder.length] === "/";
  return endsThere && path.slice(0, folder.length).toLowerCase() === folder.toLowerCase();
}

/** A path as people read it: from the project if it is inside, else from `~`, else whole. */
export function displayPath(path: string, { project, home }: Roots): string {
  if (project !== "/" && isWithin(path, project)) return path.slice(project.length + 1) || ".";
  return home !== "/" && isWithin(path, home) ? `~${path.slice(home.length)}` : path;
}

/** The patterns that `{a,b}` groups stand for. `\{` starts none. */
export function alternatives(pattern: string): string[] {
  const done: string[] = [];
  for (const todo = [pattern]; todo.length;) {
    const next = todo.pop() ?? "";
    const group = next.includes("{") ? /(?<!\\)\{([^{}]*)\}/.exec(next) : null;
    if (!group) done.push(next);
    else {
      const [before, after] = [next.slice(0, group.index), next.slice(group.index + group[0].length)];
      for (const one of group[1].split(",").reverse()) todo.push(before + one + after);
    }
    if (done.length + todo.length > MAX_ALTERNATIVES) {
      throw new LimitError(`"${pattern}" has over ${MAX_ALTERNATIVES} alternatives`);
    }
  }
  // Inner groups are spelled out first, which repeats the other choices of an outer one.
  return [...new Set(done)];
}

function compile(pattern: string): Compiled[] {
  let result = compiled.get(pattern);
  if (!result) {
    if (compiled.size >= MOST_KEPT) compiled.clear();
    compiled.set(pattern, result = alternatives(pattern).map(compileOne));
  }
  return result;
}

function compileOne(pattern: string): Compiled {
  const segments = pattern.split("/").filter(Boolean);
  let anchor: Anchor = segments.length > 1 && segments[0] !== "**" ? "project" : "anywhere";
  if (pattern[0] === "/") anchor = "root";
  else if (segments[0] === "~" || segments[0] === ".") anchor = segments.shift() === "~" ? "home" : "project";
  else if (segments.length === 1) segments.unshift("**");
  if (pattern.endsWith("/")) segments.push("**");
  const lower = segments.map((segment) => segment.toLowerCase());
  const last = lower.findLast((segment) => segment !== "**") ?? "";
  const wild = segments.findIndex((segment) => /[*?[]/.test(segment.replace(/\\[^]/g, "")));
  const fixed = segments.slice(0, wild < 0 ? undefined : wild).map(unescape);
  const needle = /[?[\\]/.test(last) ? "" : last.split("*").find(Boolean) ?? "";
  return { anchor, segments: lower, fixed, needle };
}

function split(path: string): string[] {
  return path.toLowerCase().split("/").filter(Boolean);
}

function segmentsFrom(anchor: Anchor, path: string, roots: Roots): string[] | undefined {
  const all = split(path);
  if (anchor === "root") return all;
  const base = split(anchor === "home" ? roots.home : roots.project);
  let shared = 0;
  while (shared < base.length && base[shared] === all[shared]) shared++;
  // Folders above the project are dropped, so that their names never match.
  return anchor === "anywhere" || shared === base.length ? all.slice(shared) : undefined;
}

/**
 * Matches an absolute path as `.gitignore` would, ignoring case: a bare name anywhere, a path with a slash from
 * the project, `~/` and `/` from there, and a final `/` for a folder with all it holds. A later `!pattern` takes back.
 */
export function matchesPath(patterns: readonly string[], path: string, roots: Roots): boolean {
  const lower = path.toLowerCase();
  let matched = false;
  for (const pattern of patterns) {
    const negated = pattern[0] === "!";
    if (negated !== matched) continue;
    const plain = negated ? pattern.slice(1) : pattern;
    const hit = compile(plain).some(({ anchor, segments, needle }) => {
      const subject = lower.includes(needle) && segmentsFrom(anchor, path, roots);
      return subject && matchesSegments(segments, subject);
    });
    if (hit) matched = !negated;
  }
  return matched;
}

/** The fixed path at the start of each anchored pattern: all that it matches is there or beneath. */
export function fixedPrefixes(patterns: readonly string[], roots: Roots): string[] {
  return patterns.filter((pattern) => pattern[0] !== "!").flatMap(compile).flatMap(({ anchor, fixed }) =>
    anchor === "anywhere" || !fixed.length ? [] : [anchor === "root" ? "" : roots[anchor], ...fixed].join("/")
  );
}

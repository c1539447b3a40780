// The conditions are git's own: https://git-scm.com/docs/git-config#_conditional_includes
import { dirname } from "@std/path";
import { escapeWildcard, matchesSegments } from "../paths/wildcard.ts";
import { expandHome, type GitSurroundings } from "./config-sources.ts";
import type { Repository } from "./repository.ts";

/** What the condition of an `includeIf` is tested against. */
export interface IncludeContext extends GitSurroundings {
  repository: Repository | undefined;
  /** The config file that holds the condition. */
  file: string | undefined;
  remoteUrls(): readonly string[];
}

const CONDITION = /^(gitdir(?:\/i)?|worktree(?:\/i)?|onbranch|hasconfig:remote\.\*\.url):(.*)/s;

function matches(pattern: string, text: string): boolean {
  const segments = pattern.split("/");
  // A final `**` stands for what is inside a folder, and not for the folder.
  if (segments.at(-1) === "**") segments.push("*");
  return matchesSegments(segments, text.split("/"));
}

function withContents(pattern: string): string {
  return pattern.endsWith("/") ? `${pattern}**` : pattern;
}

function matchesFolder(pattern: string, folder: string, ignoresCase: boolean, context: IncludeContext): boolean {
  const { files, env, file } = context;
  const real = (path: string): string => files.realPath(path) ?? path;
  const fold = (text: string): string => ignoresCase ? text.toLowerCase() : text;
  const anchored = pattern
    .replace(/^~(?=\/|$)/, () => real(expandHome("~", env)))
    .replace(/^\.(?=\/)/, (dot) => file ? escapeWildcard(dirname(real(file))) : dot);
  const whole = withContents(anchored[0] === "/" ? anchored : `**/${anchored}`);
  return [real(folder), folder].some((path) => matches(fold(whole), fold(path)));
}

/** Whether the condition of an `includeIf` holds; undefined if it is of a kind that Belay does not know. */
export function conditionHolds(condition: string, context: IncludeContext): boolean | undefined {
  const [, kind, pattern] = CONDITION.exec(condition) ?? [];
  const { repository } = context;
  if (!kind) return undefined;
  if (kind.startsWith("hasconfig")) return context.remoteUrls().some((url) => matches(pattern, url));
  if (!repository) return false;
  if (kind === "onbranch") return !!repository.branch && matches(withContents(pattern), repository.branch);
  const folder = kind.startsWith("gitdir") ? repository.gitDir : repository.root;
  return matchesFolder(pattern, folder, kind.endsWith("/i"), context);
}

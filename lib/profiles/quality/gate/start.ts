import { askGit } from "../../../git/query.ts";
import type { Context } from "../../../hook/hook.ts";
import { stampOf, type Work } from "./work.ts";

/** How a checkout was when the session began. No content is kept. */
export interface Start {
  /** Absent before the first commit. */
  commit?: string;
  /** The stamp of each file that differed from it, by its path from the project's root. */
  uncommitted: Record<string, string>;
}

const MOST_UNCOMMITTED = 2000;

/** The paths that git lists, from the project's root. */
export async function gitPaths(context: Context, command: string, ...args: string[]): Promise<string[] | undefined> {
  return (await askGit(context, context.place.project, command, "-z", ...args))?.split("\0").filter(Boolean);
}

async function commitNamed(context: Context, name: string): Promise<string | undefined> {
  return (await askGit(context, context.place.project, "rev-parse", "-q", "--verify", name))?.trim();
}

async function differingFrom(commit: string | undefined, context: Context): Promise<string[] | undefined> {
  const [tracked, others] = await Promise.all([
    commit
      ? gitPaths(context, "diff", "--name-only", "--relative", "--no-renames", commit, "--")
      : gitPaths(context, "ls-files"),
    gitPaths(context, "ls-files", "--others", "--exclude-standard", "--exclude=node_modules/", "--exclude=.venv/"),
  ]);
  return tracked && others && [...tracked, ...others];
}

function startWith(commit: string | undefined, paths: readonly string[], context: Context): Start | undefined {
  const stamped = (path: string): string[] => [path, stampOf(context, `${context.place.project}/${path}`)];
  return paths.length > MOST_UNCOMMITTED ? undefined : { commit, uncommitted: Object.fromEntries(paths.map(stamped)) };
}

/** The checkout as it is now; undefined outside git. */
export async function startNow(context: Context): Promise<Start | undefined> {
  const commit = await commitNamed(context, "HEAD");
  const paths = await differingFrom(commit, context);
  return paths && startWith(commit, paths, context);
}

/**
 * For a checkout that the session entered later: how it was at that time, or when it was made, by git's log of its
 * HEAD and the files' times; and the packages that have changed since.
 */
export async function startAt(
  time: number,
  work: Work,
  context: Context,
): Promise<{ start?: Start; changed: string[] }> {
  const commit = await commitNamed(context, `HEAD@{${Math.floor(time / 1000) - 1}}`);
  const paths = commit && await differingFrom(commit, context);
  if (!paths) return { changed: Object.keys(work.fingerprints) };
  const isOld = (path: string): boolean => {
    const found = context.files.raw.inode(`${context.place.project}/${path}`);
    // Only the second time shows a move, and only the first is finer than a second.
    return !!found && Math.max(found.modified, found.changed) < time;
  };
  const { old = [], recent = [] } = Object.groupBy(paths, (path) => isOld(path) ? "old" : "recent");
  return { start: startWith(commit, old, context), changed: recent.filter(work.counts).map(work.packageOf) };
}

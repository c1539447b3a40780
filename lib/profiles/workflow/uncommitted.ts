import { join } from "@std/path";
import { changesIn } from "../../effects/mod.ts";
import { uncommittedFiles } from "../../git/query.ts";
import { findRepository } from "../../git/repository.ts";
import type { Context } from "../../hook/hook.ts";
import { attempt } from "../../host/files.ts";
import { sessionPath } from "../../state/folder.ts";
import { readState, updateSession } from "../../state/json-file.ts";

/** What git last said of a checkout, with the files that calls have changed since. */
interface Tally {
  askedAt: number;
  count: number;
  /** Files that are in the count, or that git is known to leave out. */
  known: string[];
  /** The warning has been given, so nothing more is counted. */
  isOver?: boolean;
}

const KIND = "uncommitted";
// Programs change files that no command names, so the tally is not trusted for long.
const TRUSTED_MS = 10 * 60_000;

function changedFiles({ effects }: Context): string[] {
  return [...new Set(changesIn(effects).map(({ path }) => path))];
}

function tallyOf(context: Context): Tally | undefined {
  const path = sessionPath(context, KIND, context.event.session);
  return attempt(() => readState<Record<string, Tally>>(context.files, path))?.[context.place.project];
}

function save(context: Context, next: (tally: Tally | undefined) => Tally | undefined): void {
  const { event, place } = context;
  const empty: Record<string, Tally | undefined> = {};
  updateSession(context, KIND, event.session, empty, (all) => all[place.project] = next(all[place.project]));
}

function plus(tally: Tally, changed: readonly string[]): Tally {
  const fresh = changed.filter((path) => !tally.known.includes(path));
  return { ...tally, count: tally.count + fresh.length, known: [...tally.known, ...fresh] };
}

/** Whether git must be asked about a checkout's changes: at a session's first change, and when the limit may have been passed. */
export function needsGit(context: Context): boolean {
  const tally = tallyOf(context);
  if (!tally || tally.isOver) return !tally;
  return context.now().getTime() - tally.askedAt > TRUSTED_MS ||
    plus(tally, changedFiles(context)).count > context.policy.settings("tool-audit").max_uncommitted;
}

/** Counts the call's changes. Gives the number of uncommitted files when it first passes the limit. */
export async function countUncommitted(context: Context): Promise<number | undefined> {
  const changed = changedFiles(context);
  if (!needsGit(context)) {
    const tally = tallyOf(context);
    const isNews = tally && !tally.isOver && plus(tally, changed).count > tally.count;
    if (isNews) save(context, (latest) => latest && plus(latest, changed));
    return undefined;
  }
  const root = findRepository(context.files, context.place.project)?.root ?? context.place.project;
  const paths = (await uncommittedFiles(context, root) ?? []).map((path) => join(root, path));
  const isOver = paths.length > context.policy.settings("tool-audit").max_uncommitted;
  const known = isOver ? [] : [...new Set([...paths, ...changed])];
  save(context, () => ({ askedAt: context.now().getTime(), count: paths.length, known, isOver }));
  return isOver ? paths.length : undefined;
}

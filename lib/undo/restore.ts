import { displayPath } from "../paths/pattern.ts";
import type { Workspace } from "../rules/context.ts";
import { timestamp } from "../text/format.ts";
import { gather } from "./gather.ts";
import { putBackInGit } from "./git-put-back.ts";
import { missingFromGit, stagedNow } from "./git-state.ts";
import { isUnchecked, Originals, type Standing } from "./originals.ts";
import { packAway } from "./pack.ts";
import { putBack } from "./put-back.ts";
import type { Entry, GitState, KeptCall, Omission } from "./record.ts";
import { markRestored } from "./store.ts";

/** What a restore has to do: all that is no longer as it was kept. */
export interface Plan extends Required<GitState> {
  kept: KeptCall;
  steps: { entry: Entry; standing: Standing }[];
  /** It was not narrowed to some paths. */
  whole: boolean;
}

/** What came of a restore. */
export interface Restored {
  /** What is not as it was, whether or not something was written there. */
  failed: Omission[];
  /** What was written, but cannot be checked. */
  unchecked: string[];
  /** The id under which what it replaced is kept. */
  replaced?: number;
}

const SECONDS = 600;

/** Whether a path is one of some paths, or lies beneath one. */
export function isAmong(path: string, paths: readonly string[]): boolean {
  return paths.some((one) => `${path}/`.startsWith(`${one}/`));
}

/** Compares a kept call with the disk and with git; if `only` has paths, just those. */
export async function planFor(kept: KeptCall, where: Workspace, only: readonly string[] = []): Promise<Plan> {
  using originals = new Originals(where);
  const isWanted = ({ path }: { path: string }): boolean => !only.length || isAmong(path, only);
  const steps: Plan["steps"] = [];
  // What shows through a link that took a folder's place is not the folder's.
  const displaced: string[] = [];
  for (const entry of kept.entries.filter(isWanted)) {
    const standing = isAmong(entry.path, displaced) ? "gone" : await originals.standingOf(entry);
    if (standing === "same") continue;
    steps.push({ entry, standing });
    if (entry.kind === "folder" && where.files.readLink(entry.path)) displaced.push(entry.path);
  }
  const git = only.length ? { staged: kept.staged.filter(isWanted), stashes: [] } : kept;
  return { kept, steps, whole: !only.length, ...missingFromGit(where.files, git) };
}

/** Whether a plan has anything to do. */
export function hasWork({ steps, staged, stashes, branches }: Plan): boolean {
  return steps.length + staged.length + stashes.length + branches.length > 0;
}

async function keepWhatGivesWay(plan: Plan, where: Workspace, force: boolean): Promise<number | undefined> {
  const threats = plan.steps.filter(({ standing }) => standing === "changed")
    .map(({ entry: { path, kind } }) => ({ path, deep: kind !== "folder" }));
  const context = { ...where, effects: [] };
  const git = { staged: stagedNow(where.files, plan.staged), stashes: [] };
  const haul = await gather(threats, git, context, SECONDS);
  const insistOnAll = (): void => {
    const [first] = haul.omitted;
    if (!first || force) return;
    const name = displayPath(first.path, where.place);
    throw new Error(
      `Nothing was restored: ${name} would be replaced, and cannot be kept (${first.why}). Move it aside, or add --force.`,
    );
  };
  insistOnAll();
  if (!haul.entries.length && !haul.files.length && !git.staged.length) return undefined;
  const id = await packAway(
    haul,
    { session: "", call: `belay undo ${plan.kept.id}`, byUndo: true, ...git },
    threats,
    context,
  );
  // A large file can still fail while it is stored.
  insistOnAll();
  return id;
}

/** Reads back what was written, and gives what is not as it was. */
async function differencesIn(
  written: readonly Entry[],
  originals: Originals,
  { files }: Workspace,
): Promise<Omission[]> {
  const differing: Omission[] = [];
  for (const entry of written) {
    if (await originals.standingOf(entry) === "same") continue;
    const size = files.raw.inode(entry.path)?.size;
    const why = entry.kind === "git" && size !== entry.size
      ? `git's version is there now, but it has ${size} bytes and the file had ${entry.size}`
      : "what was written differs from what was there";
    differing.push({ path: entry.path, why });
  }
  return differing;
}

/** Carries out a plan, having kept what it replaces. With `force`, it goes on though that cannot be done. */
export async function restore(plan: Plan, where: Workspace, force = false): Promise<Restored> {
  const replaced = await keepWhatGivesWay(plan, where, force).catch((error) => {
    if (!force) throw error;
    return undefined;
  });
  using originals = new Originals(where);
  const entries = plan.steps.map(({ entry }) => entry);
  const without = (omissions: readonly Omission[]): Entry[] => {
    const paths = new Set(omissions.map(({ path }) => path));
    return entries.filter(({ path }) => !paths.has(path));
  };
  const unwritten = await putBack(entries, originals, where.files);
  const wrong = [...unwritten, ...await differencesIn(without(unwritten), originals, where)];
  const inGit = await putBackInGit(where, plan, plan.kept.objects ?? [], originals);
  if (plan.whole && !wrong.length && !inGit.length) markRestored(where, plan.kept, timestamp(where.now()));
  return {
    failed: [...wrong, ...inGit],
    unchecked: without(wrong).filter(isUnchecked).map(({ path }) => path),
    replaced,
  };
}

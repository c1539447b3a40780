import { displayPath } from "../paths/pattern.ts";
import type { Place } from "../place/place.ts";
import { branchLabel, stashName } from "./git-state.ts";
import type { Omission } from "./record.ts";
import { hasWork, type Plan } from "./restore.ts";

/** A kept call as people and scripts see it. */
export interface Summary {
  id: number;
  time: string;
  session: string;
  call: string;
  /** `unchanged`: all is as it was kept, as when the call was declined. `not kept`: none of it could be. */
  state: "restorable" | "restored" | "unchanged" | "not kept";
  /** What differs from how it was kept comes first. A folder's path ends in a slash. */
  files: { path: string; now: "gone" | "changed" | "unstaged" | "dropped" | "same" }[];
  omitted: Omission[];
}

/** Sums up a call and how its files stand now. A folder counts only if nothing in it does. */
export function summaryOf(plan: Plan, place: Place): Summary {
  const { kept: { id, time, session, call, entries, omitted, restored }, steps, staged, stashes, branches } = plan;
  const standings = new Map(steps.map(({ entry, standing }) => [entry, standing]));
  const parents = new Set(entries.map(({ path }) => path.slice(0, path.lastIndexOf("/"))));
  const onDisk = entries.filter(({ path }) => !parents.has(path)).map((entry) => ({
    path: displayPath(entry.path, place) + (entry.kind === "folder" ? "/" : ""),
    now: standings.get(entry) ?? "same" as const,
  }));
  const files: Summary["files"] = [
    ...onDisk.filter(({ now }) => now !== "same"),
    ...staged.map(({ path }) => ({ path: displayPath(path, place), now: "unstaged" as const })),
    ...stashes.map((stash) => ({ path: stashName(stash), now: "dropped" as const })),
    ...branches.map((branch) => ({ path: branchLabel(branch), now: "gone" as const })),
    ...onDisk.filter(({ now }) => now === "same"),
  ];
  const idle = omitted.length && !entries.length ? "not kept" : "unchanged";
  const state = hasWork(plan) ? "restorable" : idle;
  const left = omitted.map(({ path, why }) => ({ path: displayPath(path, place), why }));
  return { id, time, session, call, state: restored ? "restored" : state, files, omitted: left };
}

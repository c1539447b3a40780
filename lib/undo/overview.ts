import { basename, dirname, join, resolve } from "@std/path";
import { attempt } from "../host/files.ts";
import { throughLinks } from "../paths/real.ts";
import type { Workspace } from "../rules/context.ts";
import type { KeptCall } from "./record.ts";
import { hasWork, isAmong, type Plan, planFor } from "./restore.ts";
import { keptIds, readKept } from "./store.ts";

/** Each kept call with what restoring it would do, newest first. A damaged record is passed over. */
export async function* plansOf(where: Workspace): AsyncGenerator<Plan> {
  for (const id of keptIds(where).reverse()) {
    const kept = attempt(() => readKept(where, id));
    if (kept) yield await planFor(kept, where);
  }
}

/** The plans for the latest calls, newest first. */
export async function latestPlans(where: Workspace, most: number): Promise<Plan[]> {
  const plans: Plan[] = [];
  for await (const plan of plansOf(where)) if (plans.push(plan) >= most) break;
  return plans;
}

/** The plan for the latest call that changed something and has not been undone. Taken again, it goes further back. */
export async function lastUndoable(where: Workspace): Promise<Plan | undefined> {
  for await (const plan of plansOf(where)) if (!plan.kept.byUndo && !plan.kept.restored && hasWork(plan)) return plan;
}

/** The kept path that a typed word names. The list shows paths from the project's root, and a shell from here. */
export function keptPathFor(word: string, { id, entries, staged }: KeptCall, { files, place }: Workspace): string {
  const found = [place.cwd, place.project].map((folder) => resolve(folder, word))
    .map((path) => join(throughLinks(files, dirname(path)), basename(path)))
    .find((reading) => [...entries, ...staged].some(({ path }) => isAmong(path, [reading])));
  if (!found) throw new Error(`Call ${id} kept nothing at ${word}. See \`belay undo ${id} --dry-run\`.`);
  return found;
}

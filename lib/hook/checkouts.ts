import { dirname } from "@std/path";
import type { Effect } from "../effects/types.ts";
import { isKnown } from "../effects/unknown.ts";
import { snapshotOf } from "../host/snapshot.ts";
import { isWithin } from "../paths/pattern.ts";
import { hasPolicy } from "../place/checkout.ts";
import { movedTo, type ProjectRoots, rootsOf, siblingAt } from "../place/place.ts";
import { loadPolicy } from "../policy/load.ts";
import type { RuleContext, Workspace } from "../rules/context.ts";

/** The part of a call that lies in another checkout. */
export interface CheckoutEffects {
  roots: ProjectRoots;
  effects: Effect[];
  /** It is another repository's. Its policy adds to the session's, and never replaces it. */
  foreign: boolean;
}

/** The same workspace or context, with another project's roots and policy. */
export async function workspaceFor<T extends Workspace>(from: T, roots: ProjectRoots): Promise<T> {
  if (roots.project === from.place.project) return from;
  const moved = { ...from, place: movedTo(from, from.place, roots) };
  // Nothing is written in another repository.
  const keepCache = "trial" in from && !from.trial && moved.place.stateDir === from.place.stateDir;
  return { ...moved, policy: await loadPolicy(moved, from.catalog, { keepCache }) };
}

/** The same workspace or context for the checkout that holds a folder, if that is one of the repository's. */
export function workspaceAt<T extends Workspace>(from: T, folder: string): Promise<T> {
  return workspaceFor(from, siblingAt(from.files, folder, from.place) ?? from.place);
}

function folderOf(effect: Effect): string | undefined {
  switch (effect.kind) {
    case "read":
    case "write":
    case "delete":
    case "chmod":
      // A worktree's own folder belongs to the one around it, so that deleting it is not taken for deleting the project.
      return effect.remote ? undefined : dirname(effect.path);
    case "run":
      return !effect.remote && isKnown(effect.cwd) ? effect.cwd : undefined;
    case "print":
    case "send":
    case "hazard":
    case "mcp":
    case "fetch":
    case "search":
      return undefined;
    default:
      return effect satisfies never;
  }
}

/** The other checkouts that a call touches: the repository's own, and those of others that have a policy. */
export function otherCheckoutsOf({ effects, place, files: live }: RuleContext): CheckoutEffects[] {
  const files = snapshotOf(live);
  const checkouts = new Map<string, CheckoutEffects>();
  for (const [folder, within] of Map.groupBy(effects, folderOf)) {
    if (!folder || folder === place.project) continue;
    const sibling = siblingAt(files, folder, place);
    const roots = sibling ?? rootsOf(files, folder, place.home);
    const isOwn = roots.project === place.project || (!sibling && isWithin(place.project, roots.project));
    if (isOwn || !(sibling || hasPolicy(files, roots.project) || hasPolicy(files, roots.repository))) continue;
    const known = checkouts.get(roots.project) ?? { roots, effects: [], foreign: !sibling };
    checkouts.set(roots.project, { ...known, effects: known.effects.concat(within) });
  }
  return [...checkouts.values()];
}

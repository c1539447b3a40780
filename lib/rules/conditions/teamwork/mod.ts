import { basename, dirname } from "@std/path";
import { isFileEffect } from "../../../effects/describe.ts";
import { gitFolder } from "../../../effects/git-run.ts";
import type { Effect } from "../../../effects/types.ts";
import { isKnown } from "../../../effects/unknown.ts";
import { checkoutOf } from "../../../place/checkout.ts";
import type { Explanation, RuleContext } from "../../context.ts";
import { onFile, onRun } from "../on.ts";
import { skipsGitHooks } from "./git-hooks.ts";
import { stashOwner } from "./stash.ts";

function folderChanged(effect: Effect): string | undefined {
  if (effect.kind === "run") return effect.remote ? undefined : gitFolder(effect);
  return isFileEffect(effect) && !effect.remote ? dirname(effect.path) : undefined;
}

/** Whether a subagent acts in the main checkout from a worktree. One in which the session began is not its own. */
function leavesOwnWorktree(effect: Effect, { event, files, place }: RuleContext): boolean {
  const folder = event?.agent?.id && folderChanged(effect);
  const own = folder && isKnown(folder) && checkoutOf(files, place.cwd);
  if (!own || own.root === own.main || !event.start) return false;
  const rootOf = (path: string): string | undefined => checkoutOf(files, files.realPath(path) ?? path)?.root;
  return rootOf(event.start) !== own.root && rootOf(folder) === own.main;
}

/** Conditions of the pack `teamwork`. */
export const TEAMWORK_CONDITIONS = {
  "stash-of-other-worktree": onRun((run, context) => !!stashOwner(run, context)),
  "leaves-own-worktree": leavesOwnWorktree,
  "skips-git-hooks": skipsGitHooks,
  // At the root, a disk that ignores case gives the file to agents under any spelling.
  "named-in-capitals": onFile(({ path, spelled }, { place }) =>
    /^[A-Z]{2}/.test(basename(spelled)) || dirname(path) === place.project
  ),
};

/** Reasons that say what is at stake in this call. */
export const TEAMWORK_EXPLANATIONS: Record<string, Explanation> = {
  "deleted-lockfile": ({ kind }) =>
    kind === "delete"
      ? "Without its lockfile, the next install may change the version of every dependency."
      : undefined,
  "stash-owner": (effect, context) => {
    const owner = effect.kind === "run" ? stashOwner(effect, context) : undefined;
    return owner && `This takes a stash that the checkout at ${owner.root} made: "${owner.message}".`;
  },
};

// Undo looks at the disk before a call's first step. This says for which steps that shows all that they destroy.
import type { Effect, FileEffect, Run } from "../effects/types.ts";
import { isKnown } from "../effects/unknown.ts";
import type { RuleContext } from "../rules/context.ts";
import { words } from "../text/format.ts";

/** Programs that make nothing but what their effects show. A wrapper's command is a step of its own. */
const MAKE_NOTHING = new Set(words(
  "cd pushd popd pwd echo printf true false test [ set export ls cat head tail wc grep rg sort sleep rm rmdir " +
    "env command sudo time timeout",
));
const GIT_READS = new Set(
  words("fetch status log diff show rev-parse rev-list ls-files ls-tree merge-base grep blame"),
);
// Later steps are not looked into, which keeps the cost linear.
const MOST_STEPS = 500;

/** The effects that come before a step of a call; undefined if there are too many to look through. */
export function effectsBefore(step: Effect, effects: readonly Effect[]): Effect[] | undefined {
  const run = step.kind === "run" ? step : step.by;
  const position = effects.slice(0, MOST_STEPS).indexOf(step);
  return position < 0 ? undefined : effects.slice(0, position).filter((one) => one !== run);
}

/** `git fetch origin a:b` makes or moves the branch b. */
function fillsBranch([verb, , ...refspecs]: readonly string[]): boolean {
  return verb === "fetch" && refspecs.some((refspec) => refspec.includes(":"));
}

/** Whether a run is known to make no file, branch or stash. */
export function makesNothing({ family, line }: Run): boolean {
  return family === "git" ? GIT_READS.has(line.operands[0]) && !fillsBranch(line.operands) : MAKE_NOTHING.has(family);
}

/** Whether what is missing before a call is still missing at one of its steps. */
export function staysMissing(step: Effect, effects: readonly Effect[]): boolean {
  const mayMake = (one: Effect): boolean =>
    one.kind === "run"
      ? !makesNothing(one)
      : one.kind === "hazard" || (one.kind === "write" && one.path !== "/dev/null");
  return effectsBefore(step, effects)?.some(mayMake) === false;
}

/** The deletes of a call whose targets undo can see. */
export function foreseenDeletes(changes: readonly FileEffect[], { files, effects }: RuleContext): FileEffect[] {
  return changes.filter((change) =>
    change.kind === "delete" && !change.remote && !change.by?.rehearsal && isKnown(change.path) &&
    (files.raw.inode(change.path) || staysMissing(change, effects))
  );
}

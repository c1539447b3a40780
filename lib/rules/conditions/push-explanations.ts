import { isKnown } from "../../effects/unknown.ts";
import { firstFew } from "../../text/format.ts";
import type { Explanation } from "../context.ts";
import { isProtected } from "./git.ts";
import { destinationsOf, type RefUpdate, updatesOf } from "./push.ts";

/** A sentence about the refs to which a push does one of some things, if all of them are known by name. */
function about(
  kinds: readonly RefUpdate["kind"][],
  which: "protected" | "any",
  sentence: (destinations: string) => string,
): Explanation {
  return (run, context) => {
    if (run.kind !== "run") return undefined;
    const isGuarded = (branch: string): boolean => isProtected(branch, context);
    const branches = updatesOf(run, context, isGuarded)
      .filter(({ kind, branch }) => kinds.includes(kind) && (which === "any" || isGuarded(branch)))
      .map(({ branch }) => branch);
    const { remote } = destinationsOf(run, context);
    const isName = (name: string): boolean => !!name && isKnown(name) && !name.includes("*");
    // In `git push --force main`, the word in the remote's place is the branch.
    if (!branches.length || ![remote, ...branches].every(isName) || branches.includes(remote)) return undefined;
    const names = [...new Set(branches)];
    const isAddress = /[:/]/.test(remote);
    return sentence(isAddress ? `${firstFew(names)} at ${remote}` : firstFew(names.map((name) => `${remote}/${name}`)));
  };
}

/** Reasons that name where a push lands. */
export const PUSH_EXPLANATIONS = {
  "pushed-branch": about(["update"], "protected", (refs) => `This pushes straight to ${refs}.`),
  "rewritten-branch": about(["force", "lease"], "protected", (refs) => `Force-pushing rewrites ${refs} for everyone.`),
  "forced-branch": about(
    ["force"],
    "any",
    (refs) => `A plain force-push discards whatever others have pushed to ${refs}.`,
  ),
  "deleted-remote-ref": about(["delete"], "any", (refs) => `This deletes ${refs} on the remote.`),
};

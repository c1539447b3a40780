// Rules that a person has lifted for a while: one by `belay allow RULE --for`, or all by `belay pause`.
import { attempt } from "../host/files.ts";
import { locksName } from "../policy/locks.ts";
import type { Policy } from "../policy/policy.ts";
import type { Rule } from "../policy/rule.ts";
import type { Workspace } from "./context.ts";
import { readState } from "../state/json-file.ts";
import { localDate, localMinute } from "../text/format.ts";

/** A rule, or all of them, lifted until some time. */
export interface Pause {
  /** None for a pause of all rules. */
  rule?: string;
  until: string;
}

/** Where they are kept, in the state folder. */
export const PAUSES_FILE = "pauses.json";
// Undo and masking go on in a pause, and would not be safe without these.
const SAFETY_NET = ["undo.cannot-keep", "undo.shelter", "secrets.mask-written"];

/** Why nobody can lift a rule for a while, if that is so. */
export function whyNotPausable(policy: Policy, rule: Rule): string | undefined {
  if (rule.catastrophic) return "is catastrophic";
  if (policy.isLocked(rule)) return "is locked";
  return rule.id.startsWith("self.") ? "protects Belay itself" : undefined;
}

/** A pause of all rules is audit mode with an end, so a lock on `mode` forbids it too. */
export function mayPauseAll(policy: Policy): boolean {
  return !locksName(policy.locks, "mode");
}

/** The repository's pauses that have not ended. Throws if their file is damaged. */
export function pausesIn({ files, place, now }: Workspace): Pause[] {
  const { pauses = [] } = readState<{ pauses?: Pause[] }>(files, `${place.stateDir}/${PAUSES_FILE}`) ?? {};
  return pauses.filter(({ until }) => Date.parse(until) > now().getTime());
}

/** Whether a pause lifts a rule now. None does if their file is damaged, or if a broken policy may hide a lock. */
export function isPaused(workspace: Workspace, rule: Rule): boolean {
  const { policy } = workspace;
  if (policy.problems.length || whyNotPausable(policy, rule)) return false;
  const goesWithAll = mayPauseAll(policy) && !SAFETY_NET.includes(rule.id);
  return !!attempt(() => pausesIn(workspace).some((pause) => pause.rule ? pause.rule === rule.id : goesWithAll));
}

/** A pause in words: `git.clean is allowed until 14:30`. */
export function describePause({ rule, until }: Pause, now: Date): string {
  const end = localMinute(until).replace(`${localDate(now)} `, "");
  return `${rule ? `${rule} is allowed` : "Belay is paused"} until ${end}`;
}

// Whether a call fits its budgets. This touches no disk and reads no clock, so it serves a ledger wherever that lies.
import { commandText } from "../../effects/describe.ts";
import type { Context } from "../../hook/hook.ts";
import { type Objection, objection } from "../../hook/outcome.ts";
import type { Policy } from "../../policy/policy.ts";
import { isBudgeted, type ServiceAction } from "./actions.ts";
import { allowanceOf, describeStanding, standingOf } from "./budgets.ts";
import { nameBefore, ownerOf } from "./call-name.ts";
import { type Attempt, attemptsOf, type Ledger } from "./ledger.ts";

/** What the attempts of one call have in common. */
export type Entry = Pick<Attempt, "time" | "state"> & { call: string; owner: string };

const STOPS = ["stop", "down"];
const BRINGS_BACK = ["start", "up", "recreate", "restart"];

/** Enters a call's actions in the ledger, and gives the attempts that they add. A stop and the way back are one. */
export function charge(ledger: Ledger, policy: Policy, actions: readonly ServiceAction[], entry: Entry): Attempt[] {
  const time = Math.floor(entry.time / 1000) * 1000;
  return actions.flatMap((action) => {
    const { service, budget, run } = action;
    const verb = action.manager === "custom" ? "" : action.verb;
    const since = time - allowanceOf(policy, service, budget).windowMs;
    // Another call's stop that is only reserved may never run.
    const stop = attemptsOf(ledger, service, budget).findLast((one) =>
      one.stopped && one.startedBy === undefined && one.time > since &&
      (one.state !== "reserved" || one.call === entry.call)
    );
    if (stop && BRINGS_BACK.includes(verb) && !(run.repeats && isBudgeted(action))) {
      Object.assign(stop, { startedBy: entry.call, starter: entry.owner, stopped: entry.state === "reserved" });
      return [];
    }
    if (!isBudgeted(action) || (stop?.call === entry.call && !run.repeats)) return [];
    const attempt: Attempt = { service, budget, ...entry, time, ...STOPS.includes(verb) && { stopped: true } };
    ledger.attempts.push(attempt);
    return attempt;
  });
}

/** Whether the ledger already holds what a call does. */
export function isEntered(ledger: Ledger, { call, owner }: Entry): boolean {
  return ledger.attempts.some((one) =>
    (one.call === call && one.owner === owner) || (one.startedBy === call && (one.starter ?? owner) === owner)
  );
}

function overBudget(ledger: Ledger, policy: Policy, actions: readonly ServiceAction[], entry: Entry): Objection[] {
  const added = charge({ ...ledger, attempts: ledger.attempts.map((one) => ({ ...one })) }, policy, actions, entry);
  const causes = new Map(
    actions.filter(isBudgeted).flatMap((action): [string, ServiceAction][] => {
      const { service, budget, run } = action;
      const standing = standingOf(ledger, policy, service, budget, entry.time);
      const wanted = added.filter((attempt) => attempt.service === service && attempt.budget === budget).length;
      if (!wanted || (standing.used + wanted <= standing.limit && !run.repeats)) return [];
      const more = wanted > 1 ? ` This call would make ${wanted} more.` : "";
      const why = run.repeats ? " This loop could run any number of times." : more;
      return [[`Cooldown limit for ${describeStanding(standing)}.${why}`, action]];
    }),
  );
  const reason = [...causes.keys()].slice(0, 20).join("\n");
  return [...causes.values()].map(({ run, service }) =>
    objection("ops.cooldown", commandText(run), { effect: run, reason, alert: { service } })
  );
}

/**
 * Checks a call against the budgets, and reserves its attempts if it is going to run: it fits, or is let through by
 * the policy or, if `granted`, by a person. A call that comes again adds nothing.
 */
export function admit(
  ledger: Ledger,
  { event, policy, isHeld }: Pick<Context, "event" | "policy" | "isHeld">,
  actions: readonly ServiceAction[],
  { now, granted }: { now: number; granted: boolean },
): Objection[] {
  const entry: Entry = {
    time: now,
    // No later event tells of a skill's inline command, so it counts at once.
    state: event.name === "PreToolUse" ? "reserved" : "ran",
    call: nameBefore(ledger, event, actions, now),
    owner: ownerOf(event),
  };
  if (isEntered(ledger, entry)) {
    const own = ledger.attempts.filter(({ call, owner }) => call === entry.call && owner === entry.owner);
    const others = { ...ledger, attempts: ledger.attempts.filter((attempt) => !own.includes(attempt)) };
    return own.some(({ unapproved }) => unapproved) ? overBudget(others, policy, actions, entry) : [];
  }
  const objections = overBudget(ledger, policy, actions, entry);
  const added = granted || !isHeld(objections) ? charge(ledger, policy, actions, entry) : [];
  if (objections.length) added.forEach((attempt) => attempt.unapproved = true);
  return objections;
}

import { commandText } from "../../effects/describe.ts";
import type { Context } from "../../hook/hook.ts";
import { type Objection, objection } from "../../hook/outcome.ts";
import { DamagedState } from "../../state/json-file.ts";
import { clip } from "../../text/format.ts";
import { redact } from "../../text/redact.ts";
import type { ServiceAction } from "./actions.ts";
import { allowanceOf, describeStanding, standingOf } from "./budgets.ts";
import { type Attempt, attemptsOf, type Ledger } from "./ledger.ts";
import { peekLedger, readLedger, updateLedger } from "./store.ts";

function ownerOf({ event }: Context): string {
  return `${event.session}/${event.agent?.id ?? ""}`;
}

/** Enters a call's actions in the ledger, and gives the attempts that they add. A start that follows a stop adds none. */
function charge(
  ledger: Ledger,
  context: Context,
  actions: readonly ServiceAction[],
  state: Attempt["state"],
): Attempt[] {
  const time = Math.floor(context.now().getTime() / 1000) * 1000;
  const call = context.event.call?.id ?? "";
  return actions.flatMap(({ service, budget = "", verb }) => {
    const since = time - allowanceOf(context.policy, service, budget).windowMs;
    const stop = attemptsOf(ledger, service, budget).findLast((one) =>
      one.stopped && one.startedBy === undefined && one.time > since
    );
    if (stop && (verb === "start" || verb === "up")) {
      stop.startedBy = call;
      return [];
    }
    const attempt: Attempt = {
      service,
      budget,
      time,
      state,
      call,
      owner: ownerOf(context),
      ...verb === "stop" && { stopped: true },
    };
    ledger.attempts.push(attempt);
    return attempt;
  });
}

function isEntered(ledger: Ledger, call: string | undefined): boolean {
  return !!call && ledger.attempts.some((attempt) => attempt.call === call || attempt.startedBy === call);
}

function overBudget(ledger: Ledger, context: Context, actions: readonly ServiceAction[]): Objection[] {
  const added = charge(structuredClone(ledger), context, actions, "reserved");
  const causes = new Map(actions.flatMap((action): [string, ServiceAction][] => {
    const { service, budget = "", run } = action;
    const standing = standingOf(ledger, context.policy, service, budget, context.now().getTime());
    const wanted = added.filter((attempt) => attempt.service === service && attempt.budget === budget).length;
    if (!wanted || (standing.used + wanted <= standing.limit && !run.repeats)) return [];
    const more = run.repeats
      ? " This loop could run any number of times."
      : wanted > 1
      ? ` This call would make ${wanted} more.`
      : "";
    return [[`Cooldown limit for ${describeStanding(standing)}.${more}`, action]];
  }));
  const reason = [...causes.keys()].slice(0, 20).join("\n");
  return [...causes.values()].map(({ run, service }) =>
    objection("ops.cooldown", commandText(run), { effect: run, reason, alert: { service } })
  );
}

/** Checks a call against the budgets and, if it fits, reserves its attempts, all under one lock. */
export function reserve(context: Context, actions: readonly ServiceAction[]): Objection[] {
  const { event } = context;
  try {
    if (context.trial || context.isHeld()) return overBudget(readLedger(context), context, actions);
    return updateLedger(context, (ledger) => {
      if (isEntered(ledger, event.call?.id)) return [];
      const objections = overBudget(ledger, context, actions);
      // No later event tells of a skill's inline command, so it counts at once.
      if (!objections.length) charge(ledger, context, actions, event.name === "PreToolUse" ? "reserved" : "ran");
      return objections;
    });
  } catch (error) {
    if (!(error instanceof DamagedState)) throw error;
    const [{ run, service }] = actions;
    return [
      objection("ops.unreadable-state", commandText(run), {
        reason: `The budgets cannot be checked: ${error.message}.`,
        alert: { service },
      }),
    ];
  }
}

/** Records how a call ended. One that ran without a reservation, in audit mode say, is entered now. */
export function settle(context: Context, actions: readonly ServiceAction[]): void {
  const { event, env } = context;
  const failed = event.name === "PostToolUseFailure";
  updateLedger(context, (ledger) => {
    const own = ledger.attempts.filter((attempt) => attempt.call === event.call?.id && attempt.state === "reserved");
    for (
      const attempt of own.length || isEntered(ledger, event.call?.id)
        ? own
        : charge(ledger, context, actions, "reserved")
    ) {
      attempt.state = failed ? "failed" : "ran";
      attempt.finished = context.now().getTime();
      if (failed) attempt.details = { error: clip(redact(event.error, env), 200) };
    }
    ledger.healthy = ledger.healthy.filter(({ service }) => !actions.some((action) => action.service === service));
    // The free start has been used for good, and is no longer a reservation.
    for (const stop of ledger.attempts.filter(({ startedBy }) => startedBy === event.call?.id)) stop.stopped = failed;
  }, { despiteDamage: true });
}

/** Gives back what was reserved for calls that never ran: those of this batch, or at a turn's end all of this agent's. */
export function release(context: Context): void {
  const { name, batch } = context.event;
  const isOver = (call: string | undefined, owner: string | undefined): boolean =>
    name === "PostToolBatch" ? batch.some(({ id }) => id === (call ?? "")) : owner === ownerOf(context);
  const isUnused = ({ state, call, owner }: Attempt): boolean => state === "reserved" && isOver(call, owner);
  const isUnstarted = ({ stopped, startedBy, owner }: Attempt): boolean =>
    !!stopped && startedBy !== undefined && isOver(startedBy, owner);
  if (!peekLedger(context).attempts.some((attempt) => isUnused(attempt) || isUnstarted(attempt))) return;
  updateLedger(context, (ledger) => {
    ledger.attempts = ledger.attempts.filter((attempt) => !isUnused(attempt));
    for (const stop of ledger.attempts.filter(isUnstarted)) delete stop.startedBy;
  }, { despiteDamage: true });
}

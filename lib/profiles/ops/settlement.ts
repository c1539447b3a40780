import type { HookEvent } from "../../event/event.ts";
import type { Context } from "../../hook/hook.ts";
import { clip } from "../../text/format.ts";
import { redact } from "../../secret-detection/redact.ts";
import { isBudgeted, type ServiceAction } from "./actions.ts";
import { charge, type Entry, isEntered } from "./admission.ts";
import { nameAfter, ownerOf } from "./call-name.ts";
import { type Attempt, dropAttempts, type Ledger } from "./ledger.ts";
import { peekLedger, updateLedger } from "./store.ts";

/** Records how a call ended. One that ran without a reservation is entered now. */
function settle(context: Context, actions: readonly ServiceAction[]): void {
  const { event, env, policy } = context;
  const failed = event.name === "PostToolUseFailure";
  // A restart that seems to have failed may well have run, and must not be free again and again.
  const staysDown = failed && !actions.some(({ verb }) => verb === "restart");
  updateLedger(context, (ledger) => {
    const time = context.now().getTime();
    const call = nameAfter(ledger, event, actions, time);
    const entry: Entry = { time, state: "reserved", call, owner: ownerOf(event) };
    if (!isEntered(ledger, entry)) charge(ledger, policy, actions, entry);
    for (const attempt of ledger.attempts) {
      if (attempt.state === "reserved" && attempt.call === call && attempt.owner === entry.owner) {
        Object.assign(attempt, { state: failed ? "failed" : "ran", finished: time });
        if (failed) attempt.details = { error: clip(redact(event.error, env), 200) };
      }
      if (!attempt.stopped || attempt.startedBy !== call) continue;
      if (staysDown) delete attempt.startedBy;
      else Object.assign(attempt, { stopped: false, finished: time });
    }
    ledger.healthy = ledger.healthy.filter(({ service }) => !actions.some((action) => action.service === service));
  }, { despiteDamage: true });
}

/** The attempts that are still reserved for calls that are over, and the stops that such calls were to end. */
function leftovers({ attempts }: Ledger, event: HookEvent): { unused: Attempt[]; unstarted: Attempt[] } {
  const isOver = (call: string | undefined, owner = ""): boolean => {
    if (event.name === "SessionStart") return owner.startsWith(`${event.session}/`);
    if (event.name !== "PostToolBatch") return owner === ownerOf(event);
    return owner === ownerOf(event) && event.batch.some(({ id }) => id ? id === call : call?.[0] === "~");
  };
  return {
    unused: attempts.filter(({ state, call, owner }) => state === "reserved" && isOver(call, owner)),
    unstarted: attempts.filter(({ stopped, startedBy, starter, owner }) =>
      stopped && startedBy !== undefined && isOver(startedBy, starter ?? owner)
    ),
  };
}

/** Whether a batch, a turn or an earlier run of the session has left something reserved. */
export function hasLeftovers(context: Context): boolean {
  return Object.values(leftovers(peekLedger(context), context.event)).some(({ length }) => length);
}

/**
 * At the end of a batch or a turn, what is left never ran, and is given back. When a session starts again, its agent
 * may have died in mid-call, so it stays counted.
 */
function closeLeftovers(context: Context): void {
  updateLedger(context, (ledger) => {
    const { unused, unstarted } = leftovers(ledger, context.event);
    if (context.event.name === "SessionStart") unused.forEach((attempt) => attempt.state = "failed");
    else dropAttempts(ledger, (attempt) => unused.includes(attempt));
    for (const stop of unstarted) delete stop.startedBy;
  }, { despiteDamage: true });
}

/** A mere start matters only if it ends a stop, or a run of healthy checks. */
function matters(context: Context, actions: readonly ServiceAction[]): boolean {
  if (actions.some(isBudgeted)) return true;
  const { attempts, healthy } = peekLedger(context);
  return [...attempts.filter(({ stopped }) => stopped), ...healthy]
    .some(({ service }) => actions.some((action) => action.service === service));
}

/** Brings this machine's ledger up to date after a call, a batch or a turn. */
export function followUp(context: Context, actions: readonly ServiceAction[]): void {
  if (!context.event.call && hasLeftovers(context)) closeLeftovers(context);
  if (actions.length && matters(context, actions)) settle(context, actions);
}

/** Notes the services that a call only started, for a fleet: another machine may have stopped them. */
export function noteStarts(context: Context, actions: readonly ServiceAction[]): void {
  const starts = actions.filter(({ service }) => !actions.some((one) => one.service === service && isBudgeted(one)));
  const times = Object.fromEntries(starts.map(({ service }) => [service, context.now().getTime()]));
  if (!starts.length) return;
  updateLedger(context, (ledger) => ledger.started = { ...ledger.started, ...times }, { despiteDamage: true });
}

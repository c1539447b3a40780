import { isPaused } from "../rules/pauses.ts";
import { sessionPath } from "../state/folder.ts";
import { updateSession } from "../state/json-file.ts";
import type { Context } from "./hook.ts";

const KIND = "rounds";

// A gate's count restarts when it passes, so two that fail alternately need a shared cap. Not every client has one.
const ALL_GATES = "*";
const MOST_IN_A_TURN = 20;

function change(context: Context, gate: string, next: (rounds: number) => number): number {
  const key = `${gate}/${context.event.agent?.id ?? ""}`;
  return updateSession(
    context,
    KIND,
    context.event.session,
    {} as Record<string, number>,
    (state) => state[key] = next(state[key] ?? 0),
  );
}

/** Whether a failing gate may block this stop. After `limit` rounds it blocks no more until the agent's turn ends. */
export function mayHoldStop(context: Context, gate: string, limit: number, ruleId: string = gate): boolean {
  const rule = context.policy.rules.get(ruleId);
  // A paused gate's objection is only logged, so it must not use up the rounds that the gate needs afterwards.
  if (rule && isPaused(context, rule)) return true;
  const { wasSentBack } = context.event;
  const own = change(context, gate, (rounds) => rounds > limit && !wasSentBack ? 1 : rounds + 1);
  const all = change(context, ALL_GATES, (rounds) => wasSentBack ? rounds + Number(own <= limit) : 1);
  return own <= limit && all <= MOST_IN_A_TURN;
}

/** Starts the count of all gates together again, because the agent is given a new task within the same turn. */
export function newTaskBegun(context: Context): void {
  gatePassed(context, ALL_GATES);
}

/** Starts a gate's count again, because it passed. */
export function gatePassed(context: Context, gate: string): void {
  if (context.files.stat(sessionPath(context, KIND, context.event.session))) change(context, gate, () => 0);
}

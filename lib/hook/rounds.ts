import { sessionPath } from "../state/folder.ts";
import { updateSession } from "../state/json-file.ts";
import type { Context } from "./hook.ts";

const KIND = "rounds";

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

/** Whether a failing gate may hold this stop. After `limit` rounds it lets go until the turn ends, so gates cannot take turns for ever. */
export function mayHoldStop(context: Context, gate: string, limit: number): boolean {
  return change(context, gate, (rounds) => rounds > limit && !context.event.wasSentBack ? 1 : rounds + 1) <= limit;
}

/** Starts a gate's count again, because it passed. */
export function gatePassed(context: Context, gate: string): void {
  if (context.files.stat(sessionPath(context, KIND, context.event.session))) change(context, gate, () => 0);
}

import type { Context } from "../../hook/hook.ts";
import type { Surroundings } from "../../place/place.ts";
import { lockState, readState } from "../../state/json-file.ts";
import { inStart } from "./checkouts.ts";
import { cccPath, saveJson } from "./files.ts";

/** One caller's identical failures in a row. */
export interface Streak {
  caller: string;
  /** A digest of the call and its error. */
  failure: string;
  count: number;
}

/** The circuit breaker's file. */
export interface Circuit {
  open?: boolean;
  consecutiveErrors?: number;
  threshold?: number;
  lastErrorSignature?: string;
  lastToolName?: string;
  updatedAt?: string;
  openedAt?: string;
  previousExecMode?: string;
  escalatedTo?: "pair" | null;
  /** Belay's own addition. Sessions and subagents that work side by side neither add to nor end each other's count. */
  streaks?: Streak[];
}

/** The session, and the subagent in it, that made the call. */
export function callerOf({ event }: Context): string {
  return `${event.session}/${event.agent?.id ?? ""}`;
}

/** The file that counts a session's failures. It stays where the session began, or a `cd` would close the circuit. */
export function circuitPath(context: Context): string {
  return cccPath(inStart(context), "circuit");
}

/** The circuit of one checkout, if it is open. */
export function openCircuitIn(where: Surroundings): Circuit | undefined {
  const path = cccPath(where, "circuit");
  const circuit = where.files.stat(path) && readState<Circuit>(where.files, path);
  return circuit?.open === true ? circuit : undefined;
}

/** The open circuit that holds a call: the session's, or that of the checkout it has moved into. */
export function openCircuit(context: Context): Circuit | undefined {
  const start = inStart(context);
  return openCircuitIn(start) ?? (start === context ? undefined : openCircuitIn(context));
}

/** Ends the caller's count. A success never closes an open circuit. */
export function countSuccess(context: Context): void {
  const path = circuitPath(context);
  if (!context.files.stat(path)) return;
  lockState(context, path, () => {
    const circuit = readState<Circuit>(context.files, path);
    if (!circuit || circuit.open) return;
    const streaks = circuit.streaks?.filter(({ caller }) => caller !== callerOf(context)) ?? [];
    if (!streaks.length) context.files.remove(path);
    else if (streaks.length !== circuit.streaks?.length) saveJson(context, path, { ...circuit, streaks });
  });
}

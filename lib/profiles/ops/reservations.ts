import { isGranted } from "../../audit/grants.ts";
import { commandText } from "../../effects/describe.ts";
import type { Context } from "../../hook/hook.ts";
import { type Objection, objection } from "../../hook/outcome.ts";
import { DamagedState } from "../../state/json-file.ts";
import type { ServiceAction } from "./actions.ts";
import { admit } from "./admission.ts";
import type { Ledger } from "./ledger.ts";
import { readLedger, updateLedger } from "./store.ts";

/** The objection to a call whose budgets lie in a damaged file. Any other error is thrown on. */
export function objectToDamage(error: unknown, [{ run, service }]: readonly ServiceAction[]): Objection[] {
  if (!(error instanceof DamagedState)) throw error;
  const reason = `The budgets cannot be checked: ${error.message}.`;
  return [objection("ops.unreadable-state", commandText(run), { reason, alert: { service } })];
}

/** Whether a person has granted the call. A damaged file of grants gives none, and is reported with the denial. */
export function mayBeGranted(context: Context): Promise<boolean> {
  return isGranted(context).catch(() => false);
}

/** Checks a call against this machine's budgets and, if it fits, reserves its attempts, all under one lock. */
export async function reserve(
  context: Context,
  actions: readonly ServiceAction[],
  { onlyCheck = false } = {},
): Promise<Objection[]> {
  const granted = await mayBeGranted(context);
  const check = (ledger: Ledger): Objection[] =>
    admit(ledger, context, actions, { now: context.now().getTime(), granted });
  try {
    const willNotRun = context.trial || (context.isHeld() && !granted);
    return onlyCheck || willNotRun ? check(readLedger(context)) : updateLedger(context, check);
  } catch (error) {
    return objectToDamage(error, actions);
  }
}

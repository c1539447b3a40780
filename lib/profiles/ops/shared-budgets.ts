import { afterCalls, beforeCalls, type Hook } from "../../hook/hook.ts";
import { attempt } from "../../host/files.ts";
import type { Workspace } from "../../rules/context.ts";
import { peekLedger } from "./store.ts";

/** The events on which a keeper of budgets acts. */
export const BUDGET_EVENTS: Hook["events"] = {
  ...beforeCalls("shell"),
  ...afterCalls("shell"),
  PostToolBatch: {},
  UserPromptSubmit: {},
  SessionStart: {},
  Stop: {},
};

/** Whether the budgets lie in a fleet's database. Its hook then keeps them, and the local ledger is a copy. */
export function budgetsAreShared({ policy, env }: Workspace): boolean {
  return policy.profiles.has("fleet") && !!env.BELAY_DATABASE_URL?.trim() &&
    !policy.hooksOff.has("fleet-budget");
}

/** Whether the local ledger has been joined to a fleet's. */
export function isCopy(where: Workspace): boolean {
  return !!attempt(() => peekLedger(where).origin);
}

import { isBeforeCall } from "../lib/event/event.ts";
import { type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { attempt } from "../lib/host/files.ts";
import { joinFleet, reserveShared, sendSettled } from "../lib/profiles/fleet/budget.ts";
import { databaseUrl } from "../lib/profiles/fleet/membership.ts";
import { LONGEST_WAIT } from "../lib/profiles/fleet/settings.ts";
import { boundedActions, isBudgeted, serviceActions } from "../lib/profiles/ops/actions.ts";
import { followUp, hasLeftovers, noteStarts } from "../lib/profiles/ops/settlement.ts";
import { BUDGET_EVENTS } from "../lib/profiles/ops/shared-budgets.ts";
import { runAlone } from "../lib/runner/main.ts";

function isOn({ env, trial }: Context): boolean {
  return !!databaseUrl(env) && !trial;
}

function concerns(context: Context): boolean {
  const { event, effects, policy } = context;
  if (!isOn(context)) return false;
  if (event.call) return serviceActions(effects, policy).some(isBudgeted);
  return event.name === "SessionStart" || !!attempt(() => hasLeftovers(context));
}

export const fleetBudget: Hook = {
  name: "fleet-budget",
  summary: "Keeps the budgets of cooldown-guard for a whole fleet, in PostgreSQL.",
  profiles: ["fleet"],
  guard: true,
  events: Object.fromEntries(
    Object.entries(BUDGET_EVENTS).map(([name, subscription]) => [name, { ...subscription, timeout: LONGEST_WAIT }]),
  ),
  order: "late",
  permissions: [...LOCAL, "net"],
  concerns,
  async handle(context) {
    if (!isOn(context)) return [];
    const { event } = context;
    const [actions, needsDatabase] = [boundedActions(context), concerns(context)];
    if (!isBeforeCall(event.name)) {
      followUp(context, actions);
      if (event.name === "PostToolUse") noteStarts(context, actions);
    }
    if (!needsDatabase) return [];
    if (isBeforeCall(event.name)) return await reserveShared(context, actions);
    if (event.name === "SessionStart") return await joinFleet(context);
    await sendSettled(context);
    return [];
  },
};

if (import.meta.main) await runAlone(fleetBudget);

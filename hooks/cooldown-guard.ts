import { isBeforeCall } from "../lib/event/event.ts";
import { type Hook, LOCAL } from "../lib/hook/hook.ts";
import { boundedActions, isBudgeted } from "../lib/profiles/ops/actions.ts";
import { reserve } from "../lib/profiles/ops/reservations.ts";
import { followUp } from "../lib/profiles/ops/settlement.ts";
import { BUDGET_EVENTS, budgetsAreShared, isCopy } from "../lib/profiles/ops/shared-budgets.ts";
import { runAlone } from "../lib/runner/main.ts";

export const cooldownGuard: Hook = {
  name: "cooldown-guard",
  summary: "Keeps restarts and redeployments within each service's budget.",
  profiles: ["ops"],
  guard: true,
  events: BUDGET_EVENTS,
  order: "late",
  permissions: LOCAL,
  byHand: "command",
  async handle(context) {
    const actions = boundedActions(context);
    const isBefore = isBeforeCall(context.event.name);
    if (isBefore ? !actions.some(isBudgeted) : context.event.call && !actions.length) return [];
    // A fleet's hook takes over once it has been seen to run. A call that is tried by hand is judged by the local copy.
    const isShared = budgetsAreShared(context);
    if (isShared && !context.trial && isCopy(context)) return [];
    if (isBefore) {
      return await reserve(context, actions, { onlyCheck: isShared });
    }
    followUp(context, actions);
    return [];
  },
};

if (import.meta.main) await runAlone(cooldownGuard);

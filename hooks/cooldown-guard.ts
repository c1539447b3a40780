import { isBeforeCall } from "../lib/event/event.ts";
import { afterCalls, beforeCalls, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { LimitError, LIMITS } from "../lib/limits.ts";
import { serviceActions } from "../lib/profiles/ops/actions.ts";
import { runAlone } from "../lib/runner/main.ts";

export const cooldownGuard: Hook = {
  name: "cooldown-guard",
  summary: "Keeps restarts and redeployments within each service's budget.",
  profiles: ["ops"],
  guard: true,
  events: { ...beforeCalls("shell"), ...afterCalls("shell"), PostToolBatch: {}, UserPromptSubmit: {}, Stop: {} },
  turn: "late",
  permissions: LOCAL,
  byHand: "command",
  async handle(context) {
    const { event, effects, policy } = context;
    const actions = serviceActions(effects, policy).filter((action) => action.budget);
    if (event.call && !actions.length) return [];
    if (actions.length > LIMITS.serviceActions) {
      throw new LimitError(`the command acts on services more than ${LIMITS.serviceActions} times`);
    }
    const { release, reserve, settle } = await import("../lib/profiles/ops/reservations.ts");
    if (isBeforeCall(event.name)) return reserve(context, actions);
    if (event.call) settle(context, actions);
    else release(context);
    return [];
  },
};

if (import.meta.main) await runAlone(cooldownGuard);

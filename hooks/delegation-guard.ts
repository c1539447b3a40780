import { describe } from "../lib/effects/describe.ts";
import { changesIn } from "../lib/effects/mod.ts";
import { beforeCalls, type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { objection, type Outcome } from "../lib/hook/outcome.ts";
import { DELEGATION, haveItDone, specialistsFor } from "../lib/profiles/governance/delegation.ts";
import { guardRecords } from "../lib/profiles/governance/records.ts";
import { removeLock, writeLock } from "../lib/profiles/governance/specialist-lock.ts";
import { agentName, enforcement, isSpecialist } from "../lib/profiles/governance/variables.ts";
import { runAlone } from "../lib/runner/main.ts";

function guardFiles(context: Context): Outcome {
  return changesIn(context.effects).flatMap((effect) => {
    const names = specialistsFor(effect, context).join(" or ");
    return !names ? [] : objection(DELEGATION, describe(effect, context.place), {
      effect,
      reason: `Only ${names} may change this file.`,
      instead: haveItDone(context, names, "make the change."),
      ...enforcement(context, DELEGATION),
    });
  });
}

export const delegationGuard: Hook = {
  name: "delegation-guard",
  summary: "Lets only the right specialist change a domain's files.",
  profiles: ["governance"],
  guard: true,
  events: { ...beforeCalls("shell", "write", "mcp"), SubagentStart: {}, SubagentStop: {} },
  perCheckout: true,
  permissions: LOCAL,
  byHand: "path",
  handle(context) {
    const { call, name, agent } = context.event;
    if (call) return [...guardRecords("governance.lock", ["specialist-lock"], context), ...guardFiles(context)];
    const specialist = agentName(agent?.type);
    if (isSpecialist(context, specialist) && !context.isHeld()) {
      (name === "SubagentStart" ? writeLock : removeLock)(context, specialist);
    }
    return [];
  },
};

if (import.meta.main) await runAlone(delegationGuard);

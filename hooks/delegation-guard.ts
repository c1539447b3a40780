import { describe } from "../lib/effects/describe.ts";
import { changesIn } from "../lib/effects/mod.ts";
import { isOn } from "../lib/env.ts";
import { beforeCalls, type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { objection, type Outcome } from "../lib/hook/outcome.ts";
import { isWithin } from "../lib/paths/pattern.ts";
import { guardRecords } from "../lib/profiles/governance/records.ts";
import { isCallerAmong, removeLock, writeLock } from "../lib/profiles/governance/specialist-lock.ts";
import { agentName, enforcement, isLifted, isSpecialist } from "../lib/profiles/governance/variables.ts";
import { touchesPath } from "../lib/rules/path.ts";
import { runAlone } from "../lib/runner/main.ts";

const RULE = "governance.delegation";

function guardFiles(context: Context): Outcome {
  const { effects, place, policy, env } = context;
  if (isLifted(context, RULE, isOn(env.ADLC_DELEGATION_BYPASS))) return [];
  return changesIn(effects).filter(({ path, spelled }) =>
    isWithin(path, place.project) || isWithin(spelled, place.project)
  ).flatMap((effect) => {
    const entries = policy.settings("delegation-guard").map.filter(({ paths }) => touchesPath(paths, effect, context));
    const owners = [...new Set(entries.flatMap(({ agents }) => agents).map(agentName))];
    if (!owners.length || isCallerAmong(context, owners)) return [];
    const names = owners.join(" or ");
    return objection(RULE, describe(effect, place), {
      effect,
      reason: `Only ${names} may change this file.`,
      instead: `dispatch ${names} to make the change.`,
      ...enforcement(context, RULE),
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

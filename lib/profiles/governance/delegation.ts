import type { FileEffect } from "../../effects/types.ts";
import { isOn } from "../../env.ts";
import type { Context } from "../../hook/hook.ts";
import { isWithin } from "../../paths/pattern.ts";
import { touchesPath } from "../../rules/path.ts";
import { isCallerAmong } from "./specialist-lock.ts";
import { agentName, isLifted } from "./variables.ts";

/** The rule that gives files to specialists. */
export const DELEGATION = "governance.delegation";

/** The specialists to whom the caller must leave a change; none if it may make the change itself. */
export function specialistsFor(effect: FileEffect, context: Context): string[] {
  const { place, policy, env } = context;
  const isInside = isWithin(effect.path, place.project) || isWithin(effect.spelled, place.project);
  if (!isInside || isLifted(context, DELEGATION, isOn(env.ADLC_DELEGATION_BYPASS))) return [];
  const entries = policy.settings("delegation-guard").map.filter(({ paths }) => touchesPath(paths, effect, context));
  const owners = [...new Set(entries.flatMap(({ agents }) => agents).map(agentName))];
  return owners.length && !isCallerAmong(context, owners) ? owners : [];
}

/** Advice to have other agents do something. A subagent can dispatch none, so it hands the need back. */
export function haveItDone({ event }: Context, names: string, task: string): string {
  return event.agent?.id ? `say in your final message that ${names} must ${task}` : `dispatch ${names} to ${task}`;
}

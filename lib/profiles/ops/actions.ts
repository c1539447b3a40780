import { runsIn } from "../../effects/mod.ts";
import type { Effect, Run } from "../../effects/types.ts";
import { isKnown } from "../../effects/unknown.ts";
import { LimitError, LIMITS } from "../../limits.ts";
import { operandsAfter } from "../../policy/command-pattern.ts";
import type { Policy } from "../../policy/policy.ts";
import type { RuleContext } from "../../rules/context.ts";
import { clip } from "../../text/format.ts";
import { redact } from "../../secret-detection/redact.ts";
import { printable } from "../../text/terminal.ts";
import { type Operation, operationOf } from "./managers.ts";

/** One thing that a command does to one service. */
export interface ServiceAction extends Pick<Operation, "manager" | "budget" | "verb"> {
  service: string;
  /** The service as the command spelled it; none if it named none. */
  target: string | undefined;
  run: Run;
}

/** The budget of all actions whose service cannot be named. */
export const UNNAMED = "(unnamed)";

/** A service's name is cut to this length. */
export const LONGEST_NAME = 255;

function declared(run: Run, policy: Policy): Operation | undefined {
  if (!policy.given["cooldown-guard"]?.budgets) return undefined;
  for (const [budget, { run: commands = [], service }] of Object.entries(policy.settings("cooldown-guard").budgets)) {
    const rest = operandsAfter(commands, run);
    if (rest) return { manager: "custom", budget, verb: budget, targets: service ? [service] : rest };
  }
}

/** What a call does to services, one entry for each service and each time. Dry runs give none. */
export function serviceActions(effects: readonly Effect[], policy: Policy): ServiceAction[] {
  return runsIn(effects).flatMap((run) => {
    const found = declared(run, policy) ?? operationOf(run);
    if (!found) return [];
    const { targets, whole, ...action } = found;
    return (targets.length ? targets : [undefined]).map((spelled) => {
      const target = spelled && isKnown(spelled) ? spelled : undefined;
      const service = target?.replace(/^.*\/|\.service$/g, "") || (spelled === undefined && whole) || UNNAMED;
      return { ...action, service: clip(printable(redact(service)), LONGEST_NAME), target, run };
    });
  });
}

/** The same, for a guard: past the limit, it throws. */
export function boundedActions({ effects, policy }: RuleContext): ServiceAction[] {
  const actions = serviceActions(effects, policy);
  if (actions.length <= LIMITS.serviceActions) return actions;
  throw new LimitError(`the command acts on services more than ${LIMITS.serviceActions} times`);
}

/** Whether an action draws on a budget. One that only starts a service takes nothing down, and never does. */
export function isBudgeted({ manager, verb }: ServiceAction): boolean {
  return manager === "custom" || (verb !== "start" && verb !== "up");
}

// Which process runs a hook. An event may pass through several, as no guard shares one with a hook that holds the
// network or may start programs.
import { isAboutCalls, isBeforeCall } from "../event/event.ts";
import { isPrivileged } from "../hook/hook.ts";
import { attempt } from "../host/files.ts";
import type { HookRun, RunPlan } from "./plan.ts";

/**
 * An event goes first to the `resident` process or to a `fresh` one. `privileged` follows for such hooks before a
 * call, and `background` for those that nobody waits for.
 */
export type Stage = "resident" | NextStage;

/** A stage that can follow another. */
export type NextStage = "fresh" | "privileged" | "background";

// A call with more effects than this may take long, and would hold up the resident process's other calls.
const MOST_EFFECTS_IN_RESIDENT = 500;

/** Whether a hook run has work that takes the network or another program. */
export function needsPrivilege({ hook, context }: HookRun): boolean {
  return isPrivileged(hook) && attempt(() => hook.concerns?.(context)) !== false;
}

function stageOf({ hook, context }: HookRun): NextStage {
  // After a stop or a session's end, the machine may not last for a process that nobody waits for.
  if (hook.background && isAboutCalls(context.event.name)) return "background";
  return isPrivileged(hook) && isBeforeCall(context.event.name) ? "privileged" : "fresh";
}

/** The part of a plan that a stage runs. */
export function shareOf(plan: RunPlan, stage: NextStage): RunPlan {
  return { ...plan, runs: plan.runs.filter((run) => stageOf(run) === stage) };
}

/** The first of some later stages that has work to do. */
export function nextOf(plan: RunPlan, stages: readonly NextStage[]): NextStage | undefined {
  return stages.find((stage) => shareOf(plan, stage).runs.some(needsPrivilege));
}

/** Stops and prompts are rare, and a process that died in the midst of one could not say which gates had run. */
export function suitsResident({ context, runs }: RunPlan): boolean {
  return context.policy.resident !== "off" && (!runs.length || isAboutCalls(context.event.name)) &&
    context.effects.length <= MOST_EFFECTS_IN_RESIDENT && !runs.some(needsPrivilege);
}

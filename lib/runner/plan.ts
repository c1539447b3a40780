import { approvalsOf } from "../audit/approvals.ts";
import { effectsOf } from "../effects/mod.ts";
import { type HookEvent, isBeforeCall } from "../event/event.ts";
import { otherCheckoutsOf, workspaceFor } from "../hook/checkouts.ts";
import { type Context, type Hook, listensTo } from "../hook/hook.ts";
import { Deadline } from "../limits.ts";
import { findPlace } from "../place/place.ts";
import { loadPolicy } from "../policy/load.ts";
import type { Policy } from "../policy/policy.ts";
import { redactingEnv } from "../secret-guard/redacting-env.ts";
import type { Engine } from "../engine.ts";

/** Gives the hooks that may run in a context. The context's effects are still empty. */
export type Chooser = (context: Context) => readonly Hook[] | Promise<readonly Hook[]>;

/** One hook, and the context to run it with. */
export interface HookRun {
  hook: Hook;
  context: Context;
}

/** An event's context, and the hook runs that it calls for. Nothing has been run or recorded yet. */
export interface RunPlan {
  /** For the call's own checkout, with all of the call's effects. */
  context: Context & Engine;
  runs: HookRun[];
  /** Why the call could not be read into effects. */
  fault?: unknown;
}

async function listening(choose: Chooser, context: Context): Promise<Hook[]> {
  const { event, policy } = context;
  return (await choose(context)).filter((hook) =>
    listensTo(hook, event) && (policy.runs(hook.name) || policy.problems.length)
  );
}

/** Other checkouts come first, so that a hook which asks whether the call is held sees their objections too. */
async function runsByCheckout(hooks: readonly Hook[], choose: Chooser, context: Context): Promise<HookRun[]> {
  const checkouts = hooks.some((hook) => hook.perCheckout) ? otherCheckoutsOf(context) : [];
  const runs: HookRun[] = [];
  for (const { roots, effects, foreign } of checkouts) {
    const there = { ...await workspaceFor(context, roots), effects };
    // Another repository's policy may stop a call, but may not turn on hooks that start programs.
    const mayRun = (hook: Hook): boolean => !foreign || (!!hook.guard && isBeforeCall(context.event.name));
    for (const hook of await listening(choose, there)) {
      if (hook.perCheckout && mayRun(hook)) runs.push({ hook, context: there });
    }
  }
  const elsewhere = new Set(checkouts.flatMap(({ effects, foreign }) => foreign ? [] : effects));
  const here = elsewhere.size ? { ...context, effects: context.effects.filter((one) => !elsewhere.has(one)) } : context;
  return [...runs, ...hooks.map((hook) => ({ hook, context: hook.perCheckout ? here : context }))];
}

/** Finds an event's place, effects and listening hooks, and its policy unless one is given. */
export async function planRuns(
  choose: Chooser,
  event: HookEvent,
  host: Engine,
  trial: boolean,
  given?: Policy,
): Promise<RunPlan> {
  const deadline = new Deadline();
  const place = findPlace(host, event.cwd ?? event.start ?? host.cwd(), event.start);
  const policy = given ?? await loadPolicy({ ...host, place }, host.catalog, { keepCache: !trial });
  const context: Context & Engine = {
    ...host,
    event,
    place,
    policy,
    effects: [],
    deadline,
    trial,
    isHeld: () => false,
  };
  context.env = redactingEnv(context);
  context.isApproved = approvalsOf(context);
  const hooks = await listening(choose, context);
  try {
    if (event.call && hooks.length) {
      context.effects = await effectsOf(event.call.action, context, !isBeforeCall(event.name));
    }
    return { context, runs: await runsByCheckout(hooks, choose, context) };
  } catch (fault) {
    return { context, runs: hooks.map((hook) => ({ hook, context })), fault };
  }
}

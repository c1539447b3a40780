import { type HookEvent, isBeforeCall } from "../event/event.ts";
import type { Context, Hook } from "../hook/hook.ts";
import { type Message, type Objection, type Outcome, type Rewrite, tellUser } from "../hook/outcome.ts";
import { attempt } from "../host/files.ts";
import { DeadlineError, LimitError } from "../limits.ts";
import { describeProblem } from "../policy/layer.ts";
import { clip, messageOf } from "../text/format.ts";
import { redact } from "../secret-detection/redact.ts";
import type { Engine } from "../engine.ts";
import { type HookRun, planRuns, type RunPlan } from "./plan.ts";
import { strongestFirst, type Verdict, weigh } from "./verdict.ts";

/** The result of running the hooks on an event. */
export interface Judgement {
  context: Context & Engine;
  /** The hooks that listened. */
  hooks: Hook[];
  verdicts: Verdict[];
  messages: Message[];
  rewrites: Rewrite[];
}

/** Whether a hook run takes place. It is asked just before the run, so it sees what earlier hooks have done. */
export type RunFilter = (run: HookRun) => boolean;

async function runHook({ hook, context }: HookRun, { catalog }: Engine): Promise<Outcome> {
  const own = await hook.handle(context);
  let all = own;
  for (const { additions } of catalog.profiles) all = all.concat(await additions?.[hook.name]?.(context, own) ?? []);
  return all;
}

/** Runs a plan's hooks, in order. One hook's failure does not keep the rest from running. */
export async function judgePlan(
  { context, runs, fault }: RunPlan,
  mayRun: RunFilter = () => true,
): Promise<Judgement> {
  const isCall = isBeforeCall(context.event.name);
  const verdicts = new Map<string, Verdict>();
  const said: Exclude<Outcome[number], Objection>[] = [];
  const answerable = (verdict: Verdict): Verdict =>
    verdict.decision === "ask" && !verdict.remembered && context.event.cannotAsk
      ? { ...verdict, decision: "deny", notes: ["This needs the user's approval, which this agent cannot ask for."] }
      : verdict;
  const weighed = (outcome: Outcome, where: Context): Verdict[] =>
    weigh(outcome.filter((item) => item.kind === "objection"), where).map(answerable);
  const addVerdict = (verdict: Verdict): void => {
    const earlier = verdicts.get(verdict.rule);
    if (
      !earlier || (earlier.audited && !verdict.audited) || earlier.remembered ||
      strongestFirst([earlier, verdict])[0] !== earlier
    ) {
      verdicts.set(verdict.rule, verdict);
    }
  };
  const failed = (hook: Hook, error: unknown): void => {
    const cause = clip(redact(messageOf(error), context.env), 500);
    if (hook.guard && isCall) addVerdict(failure(hook, cause, error));
    else said.push(tellUser(`Belay's ${hook.name} failed, and the work goes on: ${cause}`));
  };
  const hooks = [...new Set(runs.map(({ hook }) => hook))];
  const guard = hooks.find((hook) => hook.guard);
  for (const { problems, asksDeny } of new Set(runs.map((run) => run.context.policy))) {
    if (!problems.length) continue;
    const causes = redact(problems.slice(0, 3).map(describeProblem).join("\n"), context.env);
    if (guard && isCall) addVerdict(answerable(brokenPolicy(guard, causes, asksDeny)));
    else said.push(tellUser(`Belay's policy is broken, and is not applied: ${causes}`));
  }
  if (fault) failed(guard ?? hooks[0], fault);
  for (const run of runs) {
    run.context.isHeld = (more = []) =>
      said.some(({ kind }) => kind === "next-task") ||
      [...verdicts.values(), ...weighed(more, run.context)].some(({ decision, audited }) =>
        decision === "deny" && !audited
      );
    try {
      const outcome = mayRun(run) ? await runHook(run, context) : [];
      weighed(outcome, run.context).forEach(addVerdict);
      for (const item of outcome) if (item.kind !== "objection") said.push(item);
    } catch (error) {
      failed(run.hook, error);
    }
  }
  return {
    context,
    hooks,
    verdicts: strongestFirst([...verdicts.values()]).map((one) => withAllowedAdvice(one, context)),
    messages: said.filter((item) => item.kind !== "rewrite"),
    rewrites: said.filter((item) => item.kind === "rewrite"),
  };
}

/** Plans and runs some hooks on an event. */
export async function judge(hooks: readonly Hook[], event: HookEvent, host: Engine, trial = false): Promise<Judgement> {
  return await judgePlan(await planRuns(() => hooks, event, host, trial));
}

/** Lets each profile replace advice that it would not allow the agent to follow. */
function withAllowedAdvice(verdict: Verdict, context: Context & Engine): Verdict {
  let { instead } = verdict;
  for (const { advise } of context.catalog.profiles) {
    const advice = instead;
    if (advice) instead = attempt(() => advise?.(context, advice, verdict.rule)) ?? advice;
  }
  return { ...verdict, instead };
}

function brokenPolicy(hook: Hook, causes: string, denies: boolean): Verdict {
  return {
    ...failure(hook, ""),
    rule: "belay.policy",
    decision: denies ? "deny" : "ask",
    reason: `A policy file is broken, so Belay cannot tell what it forbids.\n${causes}`,
    instead: "ask the user to mend it.",
  };
}

function failure(hook: Hook, cause: string, error?: unknown): Verdict {
  const pastLimit = error instanceof LimitError || error instanceof RangeError;
  const cure = error instanceof DeadlineError ? "try it again, or split it" : "split it";
  return {
    rule: pastLimit ? "belay.limit" : "belay.error",
    hook: hook.name,
    layer: "built-in",
    decision: "deny",
    notes: [],
    subject: hook.name,
    reason: `Belay could not check this call: ${cause}.`,
    instead: pastLimit ? `${cure} into smaller calls.` : "tell the user; `belay doctor` may find the cause.",
  };
}

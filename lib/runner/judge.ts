import type { Effect } from "../effects/types.ts";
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
import { explained, isUndoable } from "./stakes.ts";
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

/** One hook run's objections, and what the policy makes of them. */
interface Raised {
  objections: Objection[];
  verdicts: Verdict[];
  where: Context;
}

/** A rule may be broken in several checkouts. The verdict that holds most firmly stands for all. */
function oneForEachRule(verdicts: readonly Verdict[]): Verdict[] {
  const byRule = new Map<string, Verdict>();
  for (const verdict of verdicts) {
    const earlier = byRule.get(verdict.rule);
    if (
      !earlier || (earlier.audited && !verdict.audited) || earlier.remembered ||
      strongestFirst([earlier, verdict])[0] !== earlier
    ) {
      byRule.set(verdict.rule, verdict);
    }
  }
  return strongestFirst([...byRule.values()]);
}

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
  const faults: Verdict[] = [];
  const raised: Raised[] = [];
  const kept = new Set<Effect | undefined>();
  const said: (Message | Rewrite)[] = [];
  const answerable = (verdict: Verdict): Verdict =>
    verdict.decision === "ask" && !verdict.remembered && context.event.cannotAsk
      ? { ...verdict, decision: "deny", notes: ["This needs the user's approval, which this agent cannot ask for."] }
      : verdict;
  const weighed = (outcome: Outcome, where: Context): Verdict[] =>
    weigh(outcome.filter((item) => item.kind === "objection"), where).map(answerable);
  /** The verdicts so far, without the undoable asks about effects that are kept. */
  const standing = (isKept: (effect?: Effect) => boolean): Verdict[] => [
    ...faults,
    ...raised.flatMap(({ objections, verdicts, where }) => {
      const left = objections.filter((found) => !(isKept(found.effect) && isUndoable(found, where)));
      return left.length < objections.length ? weighed(left, where) : verdicts;
    }),
  ];
  const failed = (hook: Hook, error: unknown): void => {
    const cause = clip(redact(messageOf(error), context.env), 500);
    if (hook.guard && isCall) faults.push(failure(hook, cause, error));
    else said.push(tellUser(`Belay's ${hook.name} failed, and the work goes on: ${cause}`));
  };
  const hooks = [...new Set(runs.map(({ hook }) => hook))];
  const guard = hooks.find((hook) => hook.guard);
  for (const { problems, asksDeny } of new Set(runs.map((run) => run.context.policy))) {
    if (!problems.length) continue;
    const causes = redact(problems.slice(0, 3).map(describeProblem).join("\n"), context.env);
    if (guard && isCall) faults.push(answerable(brokenPolicy(guard, causes, asksDeny)));
    else said.push(tellUser(`Belay's policy is broken, and is not applied: ${causes}`));
  }
  if (fault) failed(guard ?? hooks[0], fault);
  for (const run of runs) {
    const where = run.context;
    // Where an ask counts as a denial, undo must still get to keep what would lift it.
    const isKept = (effect?: Effect): boolean => run.hook.name === "undo" || kept.has(effect);
    where.isHeld = (more = []) =>
      said.some(({ kind }) => kind === "next-task") ||
      [...standing(isKept), ...weighed(more, where)].some(({ decision, audited }) => decision === "deny" && !audited);
    try {
      const outcome = mayRun(run) ? await runHook(run, context) : [];
      const objections = await explained(outcome.filter((item) => item.kind === "objection"), where);
      raised.push({ objections, verdicts: weighed(objections, where), where });
      for (const item of outcome) {
        if (item.kind === "kept") item.effects.forEach((effect) => kept.add(effect));
        else if (item.kind !== "objection") said.push(item);
      }
    } catch (error) {
      failed(run.hook, error);
    }
  }
  return {
    context,
    hooks,
    verdicts: oneForEachRule(standing((effect) => kept.has(effect))).map((one) => withAllowedAdvice(one, context)),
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

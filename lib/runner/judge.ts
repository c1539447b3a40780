import { effectsOf } from "../effects/mod.ts";
import { type HookEvent, isBeforeCall } from "../event/event.ts";
import { type Context, type Hook, listensTo } from "../hook/hook.ts";
import { type Message, type Outcome, type Rewrite, tellUser } from "../hook/outcome.ts";
import { LimitError } from "../limits.ts";
import { findPlace } from "../place/place.ts";
import { describeProblem } from "../policy/layer.ts";
import { loadPolicy } from "../policy/load.ts";
import { clip, messageOf } from "../text/format.ts";
import { redact } from "../text/redact.ts";
import type { Engine } from "./engine.ts";
import { strongestFirst, type Verdict, weigh } from "./verdict.ts";

/** What the hooks made of an event. */
export interface Judgement {
  context: Context & Engine;
  /** The hooks that listened. */
  hooks: Hook[];
  verdicts: Verdict[];
  messages: Message[];
  rewrites: Rewrite[];
}

/** Runs the hooks that listen to an event, in order. One hook's failure does not keep the rest from running. */
export async function judge(all: readonly Hook[], event: HookEvent, host: Engine, trial = false): Promise<Judgement> {
  const place = findPlace(host, event.cwd ?? event.start ?? Deno.cwd(), event.start);
  const policy = await loadPolicy({ ...host, place }, host.catalog, { keepCache: !trial });
  const standing = (more: Outcome = []): Verdict[] =>
    strongestFirst([...failures, ...weigh([...outcome, ...more].filter((item) => item.kind === "objection"), context)]);
  const isHeld = (more?: Outcome): boolean =>
    outcome.some(({ kind }) => kind === "next-task") ||
    standing(more).some(({ decision, audited }) => decision === "deny" && !audited);
  const context: Context & Engine = { ...host, event, place, policy, effects: [], trial, isHeld };
  const hooks = all.filter((hook) => listensTo(hook, event) && (policy.runs(hook.name) || policy.problems.length));
  const failures: Verdict[] = [];
  const outcome: Outcome = [];
  const failed = (hook: Hook, error: unknown): void => {
    const cause = clip(redact(messageOf(error), host.env), 500);
    if (hook.guard && isBeforeCall(event.name)) {
      failures.push(failure(hook, cause, error instanceof LimitError || error instanceof RangeError));
    } else outcome.push(tellUser(`Belay's ${hook.name} failed, and the work goes on: ${cause}`));
  };
  if (policy.problems.length && hooks.length) {
    const causes = redact(policy.problems.slice(0, 3).map(describeProblem).join("\n"), host.env);
    const guard = isBeforeCall(event.name) && hooks.find((hook) => hook.guard);
    if (guard) failures.push(brokenPolicy(guard, causes, policy.asksDeny));
    else outcome.push(tellUser(`Belay's policy is broken, and is not applied: ${causes}`));
  }
  try {
    if (event.call && hooks.length) {
      context.effects = await effectsOf(event.call.action, context, !isBeforeCall(event.name));
    }
  } catch (error) {
    failed(hooks.find((hook) => hook.guard) ?? hooks[0], error);
  }
  for (const hook of hooks) {
    try {
      const own = await hook.handle(context);
      const added: Outcome = [];
      for (const { additions } of host.catalog.profiles) {
        added.push(...await additions?.[hook.name]?.(context, own) ?? []);
      }
      for (const item of own.concat(added)) outcome.push(item);
    } catch (error) {
      failed(hook, error);
    }
  }
  return {
    context,
    hooks,
    verdicts: standing(),
    messages: outcome.filter((item) => "text" in item),
    rewrites: outcome.filter((item) => item.kind === "rewrite"),
  };
}

function brokenPolicy(hook: Hook, causes: string, denies: boolean): Verdict {
  return {
    ...failure(hook, "", false),
    rule: "belay.policy",
    decision: denies ? "deny" : "ask",
    reason: `A policy file is broken, so Belay cannot tell what it forbids.\n${causes}`,
    instead: "ask the user to mend it.",
  };
}

function failure(hook: Hook, cause: string, pastLimit: boolean): Verdict {
  return {
    rule: pastLimit ? "belay.limit" : "belay.error",
    hook: hook.name,
    layer: "built-in",
    decision: "deny",
    notes: [],
    subject: hook.name,
    reason: `Belay could not check this call: ${cause}.`,
    instead: pastLimit ? "split it into smaller calls." : "tell the user; `belay doctor` may find the cause.",
  };
}

import { effectsOf } from "../lib/effects/mod.ts";
import type { HookEvent } from "../lib/event/event.ts";
import { type Context, type Hook, listensTo } from "../lib/hook/hook.ts";
import type { Objection } from "../lib/hook/outcome.ts";
import type { Workspace } from "../lib/rules/context.ts";

/** What some guards object to in a call, under the workspace's policy wherever the call was made. Nothing is recorded. */
export async function objectionsTo(
  event: HookEvent,
  guards: readonly Hook[],
  where: Workspace,
): Promise<{ objections: Objection[]; context: Context }> {
  const listening = guards.filter((hook) => listensTo(hook, event));
  const effects = event.call && listening.length ? await effectsOf(event.call.action, where) : [];
  const context: Context = { ...where, event, effects, trial: true, isHeld: () => false };
  const objections: Objection[] = [];
  for (const hook of listening) {
    for (const item of await hook.handle(context)) if (item.kind === "objection") objections.push(item);
  }
  return { objections, context };
}

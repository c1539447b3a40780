// Several installations may each be handed one event. The first to claim it for a hook runs that hook.
import type { HookEvent } from "../event/event.ts";
import type { Context } from "../hook/hook.ts";
import type { Message } from "../hook/outcome.ts";
import { attempt } from "../host/files.ts";
import { quickHash } from "../state/quick-hash.ts";
import { changeScratch } from "../state/scratch.ts";

/** How an event reached this process. */
export interface Delivery {
  /** Tells this installation from the others. */
  source: string;
  /** A process that died may have begun on the same delivery. */
  isRetry?: boolean;
}

/** By event: when it last came, and by hook how often each source has delivered it. */
type Claims = Record<string, { at: number; by: Record<string, Record<string, number>> }>;

// The client starts all of an event's hooks at once, so this only has to outlast a slow start and a retry.
const KEPT_MS = 20_000;
const MOST_KEPT = 32;

function keyOf({ name, call, batch, agent, sentAt, prompt, task, notification }: HookEvent): string {
  const calls = [call, ...batch].map((one) => one?.id || (one && "action" in one ? one.action : ""));
  return quickHash(JSON.stringify([name, calls, agent, sentAt, prompt, task.id, notification]));
}

/** Those of the names that no other delivery of this event has claimed. If that cannot be told, all of them. */
export function claim(context: Context, names: readonly string[], { source, isRetry }: Delivery): readonly string[] {
  if (!names.length || context.trial) return names;
  const { event } = context;
  const [key, own, now] = [keyOf(event), quickHash(`${source} ${event.wiring ?? ""}`), context.now().getTime()];
  let granted = names;
  attempt(() =>
    changeScratch<Claims>(context, "claims", context.event.session, (claims = {}) => {
      const { [key]: earlier, ...others } = Object.fromEntries(
        Object.entries(claims).filter(([, { at }]) => Math.abs(now - at) < KEPT_MS).slice(-MOST_KEPT),
      );
      const by = { ...earlier?.by };
      // Events can look the same, as two stops do. So a source's third is the same event as another source's third.
      const count = (name: string): number => Math.max(1, (by[name]?.[own] ?? 0) + (isRetry ? 0 : 1));
      granted = names.filter((name) => count(name) > Math.max(0, ...Object.values(by[name] ?? {})));
      for (const name of names) by[name] = { ...by[name], [own]: count(name) };
      return { ...others, [key]: { at: now, by } };
    })
  );
  return granted;
}

/** Those of the messages that no other delivery of this event has given. */
export function unsaid(context: Context, messages: readonly Message[], delivery: Delivery): Message[] {
  const nameOf = ({ kind, text }: Message): string => `${kind} ${quickHash(text)}`;
  const own = claim(context, [...new Set(messages.map(nameOf))], delivery);
  return messages.filter((message) => own.includes(nameOf(message)));
}

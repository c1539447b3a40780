// Several installations may each be handed one event. The first to claim it for a hook runs that hook.
import { type HookEvent, isBeforeCall } from "../event/event.ts";
import type { Context } from "../hook/hook.ts";
import type { Message } from "../hook/outcome.ts";
import { attempt } from "../host/files.ts";
import { quickHash } from "../state/quick-hash.ts";
import { changeScratch } from "../state/scratch.ts";

/** How an event reached this process. */
export interface Delivery {
  /** Tells this installation from the others. */
  source: string;
  /** This repeats a delivery whose process died, so it is not counted again. */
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

/** How many such events a source has delivered under a name, and whether no other source has reached that many. */
type Count = { nth: number; isFirst: boolean };

/** Counts a delivery under each name. Undefined if the record cannot be kept. */
function countDelivery(context: Context, names: readonly string[], { source, isRetry }: Delivery): Count[] | undefined {
  if (!names.length || context.trial) return undefined;
  const { event } = context;
  const [key, own, now] = [keyOf(event), quickHash(`${source} ${event.wiring ?? ""}`), context.now().getTime()];
  let counts: Count[] | undefined;
  attempt(() =>
    changeScratch<Claims>(context, "claims", event.session, (claims = {}) => {
      const { [key]: earlier, ...others } = Object.fromEntries(
        Object.entries(claims).filter(([, { at }]) => Math.abs(now - at) < KEPT_MS).slice(-MOST_KEPT),
      );
      const by = { ...earlier?.by };
      // Two events can have the same key, as two stops do. Each source numbers them, and equal numbers are one event.
      counts = names.map((name) => {
        const nth = Math.max(1, (by[name]?.[own] ?? 0) + (isRetry ? 0 : 1));
        const isFirst = nth > Math.max(0, ...Object.values(by[name] ?? {}));
        by[name] = { ...by[name], [own]: nth };
        return { nth, isFirst };
      });
      return { ...others, [key]: { at: now, by } };
    })
  );
  return counts;
}

/** Claims the names that no other delivery of this event has. If claims cannot be stored, gives all the names. */
export function claim(context: Context, names: readonly string[], delivery: Delivery): readonly string[] {
  const distinct = [...new Set(names)];
  const counts = countDelivery(context, distinct, delivery);
  return distinct.filter((_, index) => counts?.[index].isFirst ?? true);
}

/** Names a call that has no id. Parallel calls can be alike even in their time, so they are also numbered. */
export function standInIdFor(context: Context, hooks: readonly string[], delivery: Delivery): string | undefined {
  const { event } = context;
  if (!isBeforeCall(event.name) || event.call?.id || !event.sentAt) return undefined;
  const nth = countDelivery(context, [`call ${quickHash(hooks.join())}`], delivery)?.[0].nth;
  return nth ? `${keyOf(event)}.${nth}` : undefined;
}

/** The messages that no other delivery of this event has shown. */
export function unsaid(context: Context, messages: readonly Message[], delivery: Delivery): Message[] {
  const nameOf = ({ kind, text }: Message): string => `${kind} ${quickHash(text)}`;
  const own = claim(context, messages.map(nameOf), delivery);
  return messages.filter((message) => own.includes(nameOf(message)));
}

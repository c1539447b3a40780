import { commandText } from "../../effects/describe.ts";
import type { HookEvent } from "../../event/event.ts";
import type { ServiceAction } from "./actions.ts";
import type { Attempt, Ledger } from "./ledger.ts";

// An event that comes again after a crash does so within this time.
const REDELIVERY_MS = 20_000;

/** The session and subagent in which an event happened. */
export function ownerOf({ session, agent }: HookEvent): string {
  return `${session}/${agent?.id ?? ""}`;
}

/** FNV-1a. The commands may hold secrets, so only this is kept of them. */
function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16);
}

/** What the names of like calls without an id start with. */
function stem(event: HookEvent, actions: readonly ServiceAction[]): string {
  return `~${digest(JSON.stringify([ownerOf(event), actions.map(({ run }) => commandText(run))]))}/`;
}

function startingCall({ stopped, startedBy }: Attempt): string | undefined {
  return stopped ? startedBy : undefined;
}

/** The name in the ledger of a call that is about to run: its id, else that of the same event's first delivery. */
export function nameBefore(ledger: Ledger, event: HookEvent, actions: readonly ServiceAction[], now: number): string {
  if (event.call?.id) return event.call.id;
  const start = `${stem(event, actions)}${event.standInId ?? event.sentAt}/`;
  const open = ledger.attempts.flatMap((attempt) => [
    attempt.state === "reserved" && now - attempt.time < REDELIVERY_MS ? attempt.call : undefined,
    startingCall(attempt),
  ]);
  return open.find((call) => call?.startsWith(start)) ?? start + crypto.randomUUID();
}

/** The name of a call that has ended: its id, else that of the oldest like call that is open, or has just ended. */
export function nameAfter(ledger: Ledger, event: HookEvent, actions: readonly ServiceAction[], now: number): string {
  if (event.call?.id) return event.call.id;
  const start = stem(event, actions);
  const candidates = [
    ...ledger.attempts.flatMap((one) => [one.state === "reserved" ? one.call : undefined, startingCall(one)]),
    ...ledger.attempts.filter(({ finished = 0 }) => now - finished < REDELIVERY_MS)
      .flatMap(({ call, startedBy }) => [call, startedBy]),
  ];
  return candidates.find((call) => call?.startsWith(start)) ?? `${start}/${crypto.randomUUID()}`;
}

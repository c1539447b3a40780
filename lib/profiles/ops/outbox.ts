import type { Context } from "../../hook/hook.ts";
import { readState, updateState } from "../../state/json-file.ts";
import { clip } from "../../text/format.ts";
import { redact } from "../../secret-detection/redact.ts";
import { hasDestination } from "./destination.ts";
import { emitEvents, type OpsEvent } from "./events.ts";

/** A message for the operator. */
export interface Notification {
  title: string;
  body: string;
}

interface Letter extends Notification {
  id: string;
  tries: number;
  /** A sender has it until then. If that sender dies, another takes it. */
  leasedUntil: number;
}

const MAX_LETTERS = 50;
const MAX_TRIES = 3;
const LEASE_MS = 60_000;

function update<R>(context: Context, change: (outbox: { letters: Letter[] }) => R): R {
  return updateState(context, `${context.place.stateDir}/outbox.json`, { letters: [] }, change);
}

/** Queues a notification for the notify hook, which alone has the network. */
export function post(context: Context, { title, body }: Notification): void {
  if (!hasDestination(context.env)) return;
  const letter = {
    id: crypto.randomUUID(),
    title: redact(title, context.env),
    body: clip(redact(body, context.env), 4000),
    tries: 0,
    leasedUntil: 0,
  };
  update(context, (outbox) => {
    if (!outbox.letters.some(({ body }) => body === letter.body)) {
      outbox.letters = [...outbox.letters, letter].slice(-MAX_LETTERS);
    }
  });
}

/** Tells the operator, by a notification and by an event. */
export async function alert(context: Context, title: string, event: OpsEvent): Promise<void> {
  post(context, { title, body: event.message });
  if (context.policy.runs("event-emit")) await emitEvents(context, [event]);
}

/** Whether a notification is due to be sent. */
export function isAnyWaiting({ files, place, now }: Context): boolean {
  const letters = readState<{ letters?: Letter[] }>(files, `${place.stateDir}/outbox.json`)?.letters ?? [];
  return letters.some(({ leasedUntil }) => leasedUntil <= now().getTime());
}

/** Hands each waiting notification to `send`, which gives the causes of any failure. A failed one is tried again later. */
export async function drain(
  context: Context,
  send: (notification: Notification) => Promise<string[]>,
): Promise<string[]> {
  const now = context.now().getTime();
  const taken = update(
    context,
    ({ letters }) =>
      letters.filter(({ leasedUntil }) => leasedUntil <= now).slice(0, 10).map((letter) =>
        Object.assign(letter, { leasedUntil: now + LEASE_MS, tries: letter.tries + 1 })
      ),
  );
  const failures = await Promise.all(taken.map(send));
  const finished = taken.filter(({ tries }, index) => !failures[index].length || tries >= MAX_TRIES).map(({ id }) =>
    id
  );
  if (finished.length) {
    update(context, (outbox) => outbox.letters = outbox.letters.filter(({ id }) => !finished.includes(id)));
  }
  return [...new Set(failures.flat())];
}

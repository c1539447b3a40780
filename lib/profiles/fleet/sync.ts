import type { Context } from "../../hook/hook.ts";
import { once } from "../../hook/once.ts";
import { type Outcome, tellUser } from "../../hook/outcome.ts";
import { counted, messageOf } from "../../text/format.ts";
import { hasUnsent } from "./copy.ts";
import { withFleet } from "./database.ts";
import { isDue, type Lane, type LaneState, stateOf } from "./lanes.ts";
import { sendChanges } from "./ledger.ts";
import { exportLogs, TryLater } from "./otlp/export.ts";
import { collect, finish, nextRecords, updateLane } from "./queue.ts";
import { insertRecords, type Outgoing } from "./records.ts";

// No new request starts after this long. What is left goes with the next event.
const RUN_MS = 10_000;
const LONGEST_PAUSE_MS = 300_000;
// A collector that is busy for less than this is waited for.
const SHORT_PAUSE_MS = 2500;

async function deliver(context: Context, lane: Lane, records: readonly Outgoing[]): Promise<LaneState["refused"]> {
  if (lane.to === "collector") return await exportLogs(context, records);
  await withFleet(context, (database) => insertRecords(database, lane.records, records));
}

/** Notes a failure, and gives the pause: it doubles each time, with jitter, unless the receiver named one. */
function backOff(context: Context, lane: Lane, error: unknown): number {
  const count = (stateOf(context, lane).failure?.count ?? 0) + 1;
  const askedMs = error instanceof TryLater ? error.afterMs : undefined;
  const pauseMs = askedMs ?? Math.min(500 * 2 ** count, LONGEST_PAUSE_MS) * (0.5 + Math.random() / 2);
  const failure = { cause: messageOf(error), count, retryAt: context.now().getTime() + pauseMs, asked: !!askedMs };
  updateLane(context, lane, (state) => state.failure = failure);
  return pauseMs;
}

async function drain(context: Context, lane: Lane, deadline: number): Promise<void> {
  for (let retries = 0; performance.now() < deadline;) {
    try {
      const { records, end } = nextRecords(context, lane);
      if (end === stateOf(context, lane).head) return;
      finish(context, lane, end, records.length ? await deliver(context, lane, records) : undefined);
    } catch (error) {
      const pauseMs = backOff(context, lane, error);
      if (!(error instanceof TryLater) || pauseMs > SHORT_PAUSE_MS || ++retries > 2) return;
      await context.sleep(pauseMs);
    }
  }
}

/** One process sends for a lane at a time, under a lock that the system frees if it dies. */
async function send(context: Context, lane: Lane, lastChance: boolean): Promise<void> {
  const deadline = performance.now() + RUN_MS;
  using lock = Deno.openSync(`${lane.folder}/send.lock`, { create: true, write: true });
  while (!lock.tryLockSync(true)) {
    // The machine may be gone soon after the session, and a sender in the background with it.
    if (!lastChance || performance.now() > deadline) return;
    await context.sleep(25);
  }
  if (isDue(stateOf(context, lane), context.now(), lastChance)) await drain(context, lane, deadline);
}

/** What is wrong with a lane, in a sentence each. */
export function troublesOf({ records, to }: Lane, { failure, refused }: LaneState): string[] {
  return [
    ...failure ? [`The ${records} for the ${to} wait on disk: ${failure.cause}.`] : [],
    ...refused ? [`The ${to} refused ${counted(refused.count, "record")}: ${refused.cause}.`] : [],
  ];
}

/** Queues what is new, and sends what is due. Only a `lastChance` is sure to be waited for, so only it reports. */
export async function sync(context: Context, lanes: readonly Lane[], lastChance: boolean): Promise<Outcome> {
  const faults = await Promise.all(lanes.map(async (lane) => {
    try {
      await collect(context, lane);
      if (isDue(stateOf(context, lane), context.now(), lastChance)) await send(context, lane, lastChance);
      return troublesOf(lane, stateOf(context, lane));
    } catch (error) {
      return [`The ${lane.records} for the ${lane.to} cannot be queued: ${messageOf(error)}.`];
    }
  }));
  const isUp = lanes.some(({ to }) => to === "database") &&
    lanes.every((lane, index) => lane.to !== "database" || !faults[index].length);
  if (isUp && hasUnsent(context)) {
    await withFleet(context, (database) => sendChanges(context, database))
      .catch((error) => faults.push([`Changes to the budgets wait on disk: ${messageOf(error)}.`]));
  }
  return lastChance ? faults.flat().flatMap((fault) => once(context, fault, tellUser(`Belay: ${fault}`))) : [];
}

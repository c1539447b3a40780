import { readLog } from "../../audit/log.ts";
import type { Workspace } from "../../rules/context.ts";
import { DamagedState, readState } from "../../state/json-file.ts";
import { type JsonObject, mapTexts, prettyJson } from "../../text/json.ts";
import { redact } from "../../secret-detection/redact.ts";
import { readTime } from "../ops/cooldown-file.ts";
import { eventsAfter } from "../ops/events.ts";
import { type Lane, type LaneState, lookOf, stateOf } from "./lanes.ts";
import { hostName } from "./membership.ts";
import { telemetryEnv } from "./otlp/variables.ts";
import type { Outgoing } from "./records.ts";

interface Found {
  id: number;
  time: number;
  entry: JsonObject;
}

const BATCH = 200;
// A file's time moves in ticks. After this long, a write to the source is sure to change it.
const TICK_MS = 15;

/** Changes a lane's state under its lock. */
export function updateLane(where: Workspace, lane: Lane, change: (state: LaneState) => void): void {
  where.files.locked(`${lane.folder}/state.lock`, () => {
    const state = stateOf(where, lane);
    change(state);
    where.files.write(`${lane.folder}/state.json`, prettyJson(state));
  });
}

async function readAfter(where: Workspace, { records }: Lane, after: number): Promise<Found[]> {
  const found = (entry: { id: number }, time: unknown): Found => ({ id: entry.id, time: readTime(time, 0), entry });
  if (records === "events") return (await eventsAfter(where, after)).map((event) => found(event, event.created_at));
  const aliases = new Map([["", ""]]);
  return (await readLog(where, { after })).map((entry) => {
    // A fingerprint is a hash of the call with its secrets. An alias still shows which entries are about one call.
    if (!aliases.has(entry.fingerprint)) aliases.set(entry.fingerprint, crypto.randomUUID());
    return found(Object.assign(entry, { fingerprint: aliases.get(entry.fingerprint) }), entry.time);
  });
}

async function newRecords(where: Workspace, lane: Lane, cursor: LaneState["cursor"]): Promise<Found[]> {
  const found = await readAfter(where, lane, (cursor?.id ?? 1) - 1);
  if (!cursor) return found;
  if (found[0]?.id === cursor.id && found[0].time === cursor.time) return found.slice(1);
  // The last record is gone. The source may have been replaced, and then its ids start again.
  return (await readAfter(where, lane, 0)).filter(({ id, time }) => id > cursor.id || time >= cursor.time);
}

/** Moves new records from the source into the queue, which unlike the log drops none. Each gets its key here. */
export async function collect(where: Workspace, lane: Lane): Promise<void> {
  const [seen, before] = [lookOf(where, lane), stateOf(where, lane)];
  if (!seen || seen === before.seen) return;
  await where.sleep(TICK_MS);
  const found = await newRecords(where, lane, before.cursor);
  const [host, env] = [hostName(where), { ...where.env, ...telemetryEnv(where) }];
  const records = found.map(({ time, entry }): Outgoing => (
    { key: crypto.randomUUID(), host, time, entry: mapTexts(entry, (text) => redact(text, env)) as JsonObject }
  ));
  let wasOvertaken = false;
  updateLane(where, lane, (state) => {
    wasOvertaken = state.tail !== before.tail;
    if (wasOvertaken) return;
    // A batch counts only once the state names it, so one that a crash left behind is written over.
    while (records.length) {
      where.files.write(`${lane.folder}/${state.tail++}.json`, JSON.stringify({ records: records.splice(0, BATCH) }));
    }
    const last = found.at(-1);
    Object.assign(state, { seen }, last && { cursor: { id: last.id, time: last.time } });
  });
  if (wasOvertaken) await collect(where, lane);
}

/** The oldest waiting records, and the batch that follows them. */
export function nextRecords(where: Workspace, lane: Lane): { records: Outgoing[]; end: number } {
  const { head, tail } = stateOf(where, lane);
  const records: Outgoing[] = [];
  let end = head;
  for (; end < tail && records.length < BATCH; end++) {
    const path = `${lane.folder}/${end}.json`;
    const batch = readState<{ records: Outgoing[] }>(where.files, path) ?? { records: [] };
    if (!Array.isArray(batch.records)) throw new DamagedState(path, "holds no records");
    records.push(...batch.records);
  }
  return { records, end };
}

/** Takes the batches before `end` out of the queue, and notes how many of their records were refused. */
export function finish(where: Workspace, lane: Lane, end: number, refused?: LaneState["refused"]): void {
  const { head } = stateOf(where, lane);
  updateLane(where, lane, (state) => {
    state.head = end;
    state.failure = undefined;
    state.refused = refused && { ...refused, count: refused.count + (state.refused?.count ?? 0) };
  });
  for (let batch = head; batch < end; batch++) where.files.remove(`${lane.folder}/${batch}.json`);
}

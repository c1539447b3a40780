// The store holds copies/<SHA-256>, drafts/, calls/<id>.json and ledger.json. A call's record is written last, and atomically,
// so a process that is killed leaves at most some copies that no record names.
import { attempt, type Files } from "../host/files.ts";
import type { Surroundings } from "../place/place.ts";
import type { Workspace } from "../rules/context.ts";
import { readState } from "../state/json-file.ts";
import { type Contents, storeCopies } from "./copies.ts";
import { MB } from "./haul.ts";
import { PRIVATE_FILE, storeFolder, withStore } from "./location.ts";
import { type KeptCall, relocated } from "./record.ts";
import { callIds, onDisk, sweep, sweepDrafts } from "./sweep.ts";
import type { Threat } from "./threats.ts";

/** What spares a call from reading the whole store. All of it can be worked out again. */
interface Ledger {
  lastId: number;
  bytes: number;
  swept: number;
  /** The latest calls, by which an event that is delivered twice is known. */
  recent: [key: string, id: number][];
}

/** A call to be kept. */
export interface Deposit {
  call: Omit<KeptCall, "id">;
  contents: Contents;
  threats: readonly Threat[];
  /** The same for each delivery of one event. */
  key?: string;
  isOverdue(): boolean;
}

const RECENT = 16;
// Sweeping reads every record, so it makes some room to spare, and waits for a part of the age.
const [SWEEP_TO, SWEEPS_AN_AGE] = [0.8, 50];

function ledgerOf(files: Files, folder: string): Ledger {
  const ledger = attempt(() => readState<Ledger>(files, `${folder}/ledger.json`));
  if (Number.isInteger(ledger?.lastId) && Array.isArray(ledger?.recent)) return ledger as Ledger;
  return { lastId: callIds(files, folder).at(-1) ?? 0, bytes: 0, swept: 0, recent: [] };
}

function saveLedger(files: Files, folder: string, ledger: Ledger): void {
  files.write(`${folder}/ledger.json`, JSON.stringify(ledger));
}

function tidy({ files, policy, now }: Workspace, folder: string, ledger: Ledger): void {
  const { keep_for, total_mb } = policy.settings("undo");
  const time = now().getTime();
  const isFull = ledger.bytes > total_mb * MB;
  if (isFull || !(Math.abs(time - ledger.swept) < keep_for * 1000 / SWEEPS_AN_AGE)) {
    ledger.bytes = sweep(files, folder, time - keep_for * 1000, total_mb * MB * (isFull ? SWEEP_TO : 1));
    sweepDrafts(files, folder, time);
    ledger.swept = time;
  }
  saveLedger(files, folder, ledger);
}

/** Stores a call with its copies, each content once, and gives its id. Older calls make room. */
export function deposit(where: Workspace, { call, contents, threats, key, isOverdue }: Deposit): number {
  const { files } = where;
  return withStore(where, threats, (folder) => {
    const ledger = ledgerOf(files, folder);
    const earlier = ledger.recent.find(([one]) => one === key);
    if (earlier) return earlier[1];
    ledger.bytes += storeCopies(files, folder, contents, isOverdue);
    let id = ledger.lastId + 1;
    while (files.raw.inode(`${folder}/calls/${id}.json`)) id++;
    const record = JSON.stringify({ id, ...call });
    files.write(`${folder}/calls/${id}.json`, record, PRIVATE_FILE);
    if (key) ledger.recent = [...ledger.recent.slice(1 - RECENT), [key, id]];
    const after = { ...ledger, lastId: id, bytes: ledger.bytes + onDisk(record.length) };
    // A restore that made room could sweep away the very copies that it is about to read.
    if (call.byUndo) saveLedger(files, folder, after);
    else tidy(where, folder, after);
    return id;
  });
}

/** The ids of the kept calls, oldest first, once those that have expired are gone. */
export function keptIds(where: Workspace): number[] {
  const { files } = where;
  if (!files.raw.inode(storeFolder(where))) return [];
  // A store that cannot be written can still be restored from.
  attempt(() => withStore(where, [], (folder) => tidy(where, folder, ledgerOf(files, folder))));
  return callIds(files, storeFolder(where));
}

/** A kept call, if there is one with this id. */
export function readKept(where: Surroundings, id: number): KeptCall | undefined {
  const kept = readState<KeptCall>(where.files, `${storeFolder(where)}/calls/${id}.json`);
  return kept && relocated(kept, where.place.repository);
}

/** Deletes a call's record, and the copies that no other call names. */
export function forget(where: Workspace, id: number): void {
  const { files } = where;
  withStore(where, [], (folder) => {
    files.remove(`${folder}/calls/${id}.json`);
    tidy(where, folder, { ...ledgerOf(files, folder), swept: 0 });
  });
}

/** Notes that a call has been restored. */
export function markRestored(where: Surroundings, kept: KeptCall, restored: string): void {
  withStore(where, [], (folder) => {
    const path = `${folder}/calls/${kept.id}.json`;
    if (where.files.raw.inode(path)) where.files.write(path, JSON.stringify({ ...kept, restored }), PRIVATE_FILE);
  });
}

import type { Surroundings } from "../place/place.ts";
import { messageOf } from "../text/format.ts";
import { updateState } from "./json-file.ts";

interface Waiting<Row> {
  row: Row;
  /** The writer that is inserting it. The row stays until that is done, so a writer that dies loses nothing. */
  lease?: { by: string; until: number };
}

const MAX_ROWS = 1000;
const LEASE_MS = 30_000;

/** Inserts rows, after any that are waiting. If that fails, they all wait in a file for the next insert, and this throws. */
export async function insertOrSpool<Row, R>(
  where: Surroundings,
  name: string,
  rows: readonly Row[],
  insert: (rows: Row[]) => Promise<R>,
): Promise<R> {
  const path = `${where.place.stateDir}/${name}-spool.json`;
  const change = <T>(action: (spool: { waiting: Waiting<Row>[] }) => T): T =>
    updateState(where, path, { waiting: [] }, action);
  const lease = { by: crypto.randomUUID(), until: Date.now() + LEASE_MS };
  const taken = !where.files.stat(path)
    ? []
    : change(({ waiting }) =>
      waiting.filter((one) => (one.lease?.until ?? 0) < Date.now()).map((one) => Object.assign(one, { lease }).row)
    );
  const leave = (left: readonly Row[]): unknown =>
    change((spool) => {
      const others = spool.waiting.filter((one) => one.lease?.by !== lease.by);
      spool.waiting = [...others, ...left.map((row) => ({ row }))].slice(-MAX_ROWS);
    });
  const all = [...taken, ...rows];
  const result = await insert(all).catch((error) => {
    leave(all);
    throw new Error(`${messageOf(error)}; the entries are kept for the next write`);
  });
  if (taken.length) leave([]);
  return result;
}

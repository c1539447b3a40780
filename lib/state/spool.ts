import type { Surroundings } from "../effects/analysis.ts";
import { messageOf } from "../text/format.ts";
import { updateState } from "./json-file.ts";

const MAX_ROWS = 1000;

/** Inserts rows, after any that are waiting. If that fails, they all wait in a file for the next insert, and this throws. */
export async function insertOrSpool<Row, R>(
  where: Surroundings,
  name: string,
  rows: readonly Row[],
  insert: (rows: Row[]) => Promise<R>,
): Promise<R> {
  const path = `${where.place.stateDir}/${name}-spool.json`;
  const change = <T>(action: (waiting: Row[]) => T): T =>
    updateState(where, path, { rows: [] as Row[] }, (state) => action(state.rows));
  const all = [...where.files.stat(path) ? change((waiting) => waiting.splice(0)) : [], ...rows];
  try {
    return await insert(all);
  } catch (error) {
    change((waiting) => waiting.push(...all.slice(-MAX_ROWS)));
    throw new Error(`${messageOf(error)}; the entries are kept for the next write`);
  }
}

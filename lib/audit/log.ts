import type { DatabaseSync } from "node:sqlite";
import type { Surroundings } from "../place/place.ts";
import { inTransaction, withDatabase } from "../state/database.ts";
import { stateFile } from "../state/folder.ts";
import { insertOrSpool } from "../state/spool.ts";

/** One deny, ask or warning. */
export interface LogEntry {
  id: number;
  time: string;
  session: string;
  hook: string;
  rule: string;
  decision: string;
  /** `enforced`, `audit` (only recorded) or `allowed` (let through once by a person). */
  outcome: string;
  subject: string;
  /** A hash of the call, by which `belay allow` knows it again. */
  fingerprint: string;
}

/** Which entries to read. */
export interface LogFilter {
  id?: number;
  rule?: string;
  decision?: string;
  session?: string;
  since?: string;
}

/** The log keeps this many entries. */
export const LOG_ROWS = 10_000;
const FILE = "log.db";
const SCHEMA_VERSION = 1;
// A denial must not wait long on a database that someone else has locked.
const WAIT_MS = 2000;

function prepare(database: DatabaseSync): void {
  const version = Number(database.prepare("PRAGMA user_version").get()?.user_version);
  if (version > SCHEMA_VERSION) throw new Error(`${FILE} has format ${version}, which is from a newer Belay`);
  if (version) return;
  database.exec(`CREATE TABLE IF NOT EXISTS decisions (
    id INTEGER PRIMARY KEY AUTOINCREMENT, time TEXT NOT NULL, session TEXT NOT NULL, hook TEXT NOT NULL, rule TEXT NOT NULL,
    decision TEXT NOT NULL, outcome TEXT NOT NULL, subject TEXT NOT NULL, fingerprint TEXT NOT NULL
  ); PRAGMA user_version = ${SCHEMA_VERSION}`);
}

/** Adds entries, drops the oldest past the bound, and gives the new ids. */
export async function appendToLog(where: Surroundings, entries: readonly Omit<LogEntry, "id">[]): Promise<number[]> {
  return (await insertOrSpool(where, "log", entries, (all) => insert(where, all))).slice(-entries.length);
}

function insert(where: Surroundings, entries: readonly Omit<LogEntry, "id">[]): Promise<number[]> {
  return withDatabase(stateFile(where, FILE), WAIT_MS, (database) =>
    inTransaction(database, () => {
      prepare(database);
      const statement = database.prepare(
        "INSERT INTO decisions VALUES (NULL, :time, :session, :hook, :rule, :decision, :outcome, :subject, :fingerprint)",
      );
      const ids = entries.map((entry) => Number(statement.run({ ...entry }).lastInsertRowid));
      database.prepare("DELETE FROM decisions WHERE id <= ?").run(Math.max(...ids) - LOG_ROWS);
      return ids;
    }));
}

/** The entries that pass the filter, oldest first. A rule may hold wildcards. */
export async function readLog(
  { files, place }: Surroundings,
  { id, rule, decision, session, since }: LogFilter = {},
): Promise<LogEntry[]> {
  const path = `${place.stateDir}/${FILE}`;
  if (!files.stat(path)) return [];
  return await withDatabase(path, WAIT_MS, (database) => {
    prepare(database);
    const query =
      `SELECT * FROM decisions WHERE id = coalesce(?, id) AND rule GLOB ? AND decision = coalesce(?, decision)
      AND session = coalesce(?, session) AND time >= ? ORDER BY id`;
    return database.prepare(query).all(
      id ?? null,
      rule ?? "*",
      decision ?? null,
      session ?? null,
      since ?? "",
    ) as unknown as LogEntry[];
  });
}

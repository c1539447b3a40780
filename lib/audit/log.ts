import type { DatabaseSync } from "node:sqlite";
import type { Surroundings } from "../place/place.ts";
import { inTransaction, withDatabase } from "../state/database.ts";
import { stateFile } from "../state/folder.ts";
import { insertOrSpool } from "../state/spool.ts";

/** The details of an entry's call. They are empty in entries that version 0.1 wrote. */
export interface CallDetails {
  /** The whole call, as `describeCall` gives it. */
  call: string;
  /** The kind of its action, such as `shell` or `write`. */
  kind: string;
  reason: string;
  instead: string;
  cwd: string;
  /** The root of the checkout in which it was made. */
  checkout: string;
  /** The coding agent that made it, such as `claude`. */
  client: string;
}

/** One deny, ask or warning. Its text is redacted, but may hold control characters. */
export interface LogEntry extends CallDetails {
  id: number;
  time: string;
  session: string;
  hook: string;
  rule: string;
  decision: string;
  /** `enforced`, `audit` (only recorded) or `allowed` (let through by a grant, a pause or an earlier yes). */
  outcome: string;
  subject: string;
  /** A hash of the call, by which `belay allow` recognises it. */
  fingerprint: string;
  /** For an ask: `no` until its call has run, then `yes`. Or why nobody was asked: `remembered` or `paused`. */
  answer: string;
}

/** An entry that is still to be written. */
export type NewLogEntry =
  & Omit<LogEntry, "id" | "answer" | keyof CallDetails>
  & Partial<CallDetails & { answer: string; grantKey: string }>;

/** Which entries to read. */
export interface LogFilter {
  id?: number;
  rule?: string;
  decision?: string;
  session?: string;
  since?: string;
  /** Only entries with a higher id. */
  after?: number;
}

/** The log keeps this many entries. */
export const LOG_ROWS = 10_000;
const FILE = "log.db";
const SCHEMA_VERSION = 1;
// A denial must not wait long on a database that someone else has locked.
const WAIT_MS = 2000;

const COLUMNS = ["time", "session", "hook", "rule", "decision", "outcome", "subject", "fingerprint"] as const;
const DETAILS = ["call", "kind", "reason", "instead", "cwd", "checkout", "client"] as const;

function prepare(database: DatabaseSync): void {
  const version = Number(database.prepare("PRAGMA user_version").get()?.user_version);
  if (version > SCHEMA_VERSION) throw new Error(`${FILE} has format ${version}, which is from a newer Belay`);
  const texts = (names: readonly string[]): string => names.map((name) => `${name} TEXT NOT NULL`).join(", ");
  // Details and answers have tables of their own: earlier releases, which may share the file, insert by position.
  database.exec(`CREATE TABLE IF NOT EXISTS decisions (id INTEGER PRIMARY KEY AUTOINCREMENT, ${texts(COLUMNS)});
    CREATE TABLE IF NOT EXISTS details (id INTEGER PRIMARY KEY, ${texts(DETAILS)});
    CREATE TRIGGER IF NOT EXISTS drop_details AFTER DELETE ON decisions BEGIN DELETE FROM details WHERE id = old.id; END;
    CREATE TABLE IF NOT EXISTS answers (id INTEGER PRIMARY KEY, answer TEXT NOT NULL);
    CREATE TRIGGER IF NOT EXISTS drop_answers AFTER DELETE ON decisions BEGIN DELETE FROM answers WHERE id = old.id; END;
    CREATE TABLE IF NOT EXISTS grant_keys (id INTEGER PRIMARY KEY, key TEXT NOT NULL);
    CREATE TRIGGER IF NOT EXISTS drop_keys AFTER DELETE ON decisions BEGIN DELETE FROM grant_keys WHERE id = old.id; END`);
  if (!version) database.exec(`PRAGMA user_version = ${SCHEMA_VERSION}`);
}

/** Adds entries, drops the oldest past the bound, and gives the new ids. */
export async function appendToLog(where: Surroundings, entries: readonly NewLogEntry[]): Promise<number[]> {
  return (await insertOrSpool(where, "log", entries, (all) => insert(where, all))).slice(-entries.length);
}

function insert(where: Surroundings, entries: readonly NewLogEntry[]): Promise<number[]> {
  return withDatabase(stateFile(where, FILE), WAIT_MS, (database) =>
    inTransaction(database, () => {
      prepare(database);
      const decisions = database.prepare(`INSERT INTO decisions VALUES (NULL${", ?".repeat(COLUMNS.length)})`);
      const details = database.prepare(`INSERT OR REPLACE INTO details VALUES (?${", ?".repeat(DETAILS.length)})`);
      const answers = database.prepare("INSERT OR REPLACE INTO answers VALUES (?, ?)");
      const grantKeys = database.prepare("INSERT OR REPLACE INTO grant_keys VALUES (?, ?)");
      const ids = entries.map((entry) => {
        const id = Number(decisions.run(...COLUMNS.map((name) => entry[name])).lastInsertRowid);
        details.run(id, ...DETAILS.map((name) => entry[name] ?? ""));
        if (entry.answer) answers.run(id, entry.answer);
        if (entry.grantKey) grantKeys.run(id, entry.grantKey);
        return id;
      });
      database.prepare("DELETE FROM decisions WHERE id <= ?").run(Math.max(...ids) - LOG_ROWS);
      return ids;
    }));
}

/** Records that the asks with these ids were approved. */
export function markApproved(where: Surroundings, ids: readonly number[]): Promise<void> {
  return withDatabase(stateFile(where, FILE), WAIT_MS, (database) => {
    prepare(database);
    for (const id of ids) database.prepare("UPDATE answers SET answer = 'yes' WHERE id = ?").run(id);
  });
}

/** The key by which a grant recognises an entry's call. An entry of version 0.2 or earlier has none. */
export function grantKeyOfEntry(where: Surroundings, id: number): Promise<string | undefined> {
  return withDatabase(stateFile(where, FILE), WAIT_MS, (database) => {
    prepare(database);
    return database.prepare("SELECT key FROM grant_keys WHERE id = ?").get(id)?.key as string | undefined;
  });
}

/** The entries that pass the filter, oldest first. A rule may hold wildcards. */
export async function readLog(
  { files, place }: Surroundings,
  { id, rule, decision, session, since, after }: LogFilter = {},
): Promise<LogEntry[]> {
  const path = `${place.stateDir}/${FILE}`;
  if (!files.stat(path)) return [];
  return await withDatabase(path, WAIT_MS, (database) => {
    prepare(database);
    const query = `SELECT decisions.*, ${
      [...DETAILS, "answer"].map((name) => `coalesce(${name}, '') AS ${name}`).join(", ")
    }
      FROM decisions LEFT JOIN details USING (id) LEFT JOIN answers USING (id)
      WHERE id = coalesce(?, id) AND id > ? AND rule GLOB ? AND decision = coalesce(?, decision)
      AND session = coalesce(?, session) AND time >= ? ORDER BY id`;
    const values = [id ?? null, after ?? 0, rule ?? "*", decision ?? null, session ?? null, since ?? ""];
    return database.prepare(query).all(...values) as unknown as LogEntry[];
  });
}

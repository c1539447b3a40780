// The statements on belay.attempts. What the rows mean is the business of the ops profile.
import type { Attempt, Progress } from "../ops/ledger.ts";
import { asJson, type Database } from "./database.ts";
import { begin } from "./schema.ts";

/** An attempt in the fleet's ledger. Its time is by the server's clock. */
export interface Row {
  service: string;
  id: string;
  budget: string;
  time: number;
  host: string;
  progress: Progress;
}

/** Rows, and the server's time when they were read. */
export interface Reading {
  rows: Row[];
  now: number;
}

const NOW = "SELECT (extract(epoch FROM clock_timestamp()) * 1000)::float8 AS now";
const RECENT = `SELECT service, id, budget, (extract(epoch FROM time) * 1000)::float8 AS time, host, progress
  FROM belay.attempts WHERE fleet = $1 AND time > now() - $2 * interval '1 ms'`;
// Locks are taken in one order, so two calls that name the same services cannot wait for each other.
const LOCK = `SELECT pg_advisory_xact_lock(key) FROM (
  SELECT hashtextextended($1 || '/' || service, 0) AS key FROM unnest($2::text[]) service ORDER BY key) keys`;
const PUT = `INSERT INTO belay.attempts (fleet, service, id, budget, time, host, progress)
  SELECT $1, service, id, budget, to_timestamp(time / 1000), host, progress FROM jsonb_to_recordset($2)
    AS given (service text, id text, budget text, time float8, host text, progress jsonb)
  ON CONFLICT (fleet, service, id) DO UPDATE SET progress = excluded.progress`;
const DELETE = `DELETE FROM belay.attempts
  WHERE fleet = $1 AND (service, id) IN (SELECT * FROM unnest($2::text[], $3::text[]))`;

/** A row as the ops profile knows it. */
export function attemptOf({ progress, ...row }: Row): Attempt {
  return { ...row, ...progress };
}

/** The whole fleet's attempts within the last `spanMs`. */
export async function readAttempts({ query, fleet }: Database, spanMs: number): Promise<Reading> {
  const [rows, [{ now }]] = await Promise.all([query<Row>(RECENT, [fleet, spanMs]), query<{ now: number }>(NOW)]);
  return { rows, now };
}

/** Starts a transaction, waits until no other host is at these services, and reads their attempts: one round trip. */
export async function lockAttempts(database: Database, services: readonly string[], spanMs: number): Promise<Reading> {
  const { query, fleet, timeoutMs } = database;
  const [, , rows, [{ now }]] = await Promise.all([
    begin(query, timeoutMs),
    query(LOCK, [fleet, services]),
    query<Row>(`${RECENT} AND service = ANY($3)`, [fleet, spanMs, services]),
    query<{ now: number }>(NOW),
  ]);
  return { rows, now };
}

/** Writes and deletes rows, and commits: one round trip. */
export async function commitAttempts(
  { query, fleet }: Database,
  written: readonly Row[],
  deleted: readonly Row[],
): Promise<void> {
  await Promise.all([
    written.length && query(PUT, [fleet, asJson(written)]),
    deleted.length && query(DELETE, [fleet, deleted.map(({ service }) => service), deleted.map(({ id }) => id)]),
    query("COMMIT"),
  ]);
}

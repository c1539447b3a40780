import { DatabaseFault, type Query } from "./connection.ts";

/** The steps from an empty schema to today's. A step that has been released is never changed. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE belay.attempts (
     fleet text NOT NULL, service text NOT NULL, id text NOT NULL, budget text NOT NULL,
     time timestamptz NOT NULL, host text NOT NULL, progress jsonb NOT NULL,
     PRIMARY KEY (fleet, service, id)
   );
   CREATE INDEX ON belay.attempts (fleet, service, time);
   CREATE INDEX ON belay.attempts (time);
   CREATE TABLE belay.decisions (
     id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, key uuid NOT NULL UNIQUE, fleet text NOT NULL,
     host text NOT NULL, time timestamptz NOT NULL, received timestamptz NOT NULL DEFAULT now(), entry jsonb NOT NULL
   );
   CREATE INDEX ON belay.decisions (fleet, time, id);
   CREATE TABLE belay.events (LIKE belay.decisions INCLUDING ALL);`,
];

/** The schema's version, and the oldest version whose code can still work with it. */
interface Version {
  version: number;
  works_with: number;
}

const NO_SUCH_TABLE = "42P01";
const VERSION = "SELECT version, works_with FROM belay.version";

/** Starts a transaction that cannot hold its locks for long, even if this host dies or freezes in it. */
export function begin(query: Query, timeoutMs: number): Promise<unknown> {
  // Each statement must see what was committed while it waited for a lock, whatever the server's default.
  return query(`BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL statement_timeout = ${Math.ceil(timeoutMs)};
    SET LOCAL idle_in_transaction_session_timeout = ${Math.ceil(timeoutMs / 2)}`);
}

/** The version of the schema in the database; 0 if there is none. Throws if it is too new for this Belay. */
export async function schemaVersion(query: Query): Promise<number> {
  const [found] = await query<Version>(VERSION).catch((error: DatabaseFault) =>
    error.code === NO_SUCH_TABLE ? [] : Promise.reject(error)
  );
  if (found?.works_with > MIGRATIONS.length) {
    throw new DatabaseFault(`its schema has version ${found.version}, which needs a newer Belay`);
  }
  return found?.version ?? 0;
}

/** Takes the steps that the schema lacks, in one transaction. Of many hosts that start at once, one does it. */
export async function migrate(query: Query, timeoutMs: number, steps: readonly string[] = MIGRATIONS): Promise<void> {
  const [, , [has]] = await Promise.all([
    begin(query, timeoutMs),
    query("SELECT pg_advisory_xact_lock(hashtextextended('belay schema', 0))"),
    // `IF NOT EXISTS` would ask for the right to create even what is there.
    query<{ schema: boolean; versioned: boolean }>(
      `SELECT EXISTS (SELECT FROM pg_namespace WHERE nspname = 'belay') AS schema,
        EXISTS (SELECT FROM pg_tables WHERE schemaname = 'belay' AND tablename = 'version') AS versioned`,
    ),
  ]);
  if (!has.schema) await query("CREATE SCHEMA belay");
  if (!has.versioned) await query("CREATE TABLE belay.version AS SELECT 0 AS version, 1 AS works_with");
  const [{ version }] = await query<Version>(VERSION);
  for (const step of steps.slice(version)) await query(step);
  if (version < steps.length) await query("UPDATE belay.version SET version = $1", [steps.length]);
  await query("COMMIT");
}

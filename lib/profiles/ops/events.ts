import type { SQLInputValue } from "node:sqlite";
import type { Context } from "../../hook/hook.ts";
import type { Surroundings } from "../../place/place.ts";
import { inTransaction, withDatabase } from "../../state/database.ts";
import { stateFile } from "../../state/folder.ts";
import { insertOrSpool } from "../../state/spool.ts";
import { clip, timestamp } from "../../text/format.ts";
import { redact } from "../../secret-detection/redact.ts";
import { opsFolder } from "./folder.ts";

/** Something for the operator's dashboard. */
export interface OpsEvent {
  level: "info" | "warning" | "critical";
  service: string | null;
  message: string;
}

/** A row of Claude Ops' `events` table. */
export type EventRow = OpsEvent & { session_id: number | null; created_at: string };

type StoredEvent = EventRow & { id: number };

const WAIT_MS = 5000;
const TABLE = `CREATE TABLE events (
    id INTEGER PRIMARY KEY AUTOINCREMENT, session_id INTEGER REFERENCES sessions(id), level TEXT NOT NULL,
    service TEXT, message TEXT NOT NULL, created_at TEXT NOT NULL
  );
  CREATE INDEX idx_events_created ON events(created_at);
  CREATE INDEX idx_events_session ON events(session_id);
  CREATE INDEX idx_events_level ON events(level, created_at);`;
const HAS_TABLE = "SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = 'events'";

/** Adds events to the table, creating it if it is absent. */
export async function emitEvents(context: Context, events: readonly OpsEvent[]): Promise<void> {
  const { env, event, files } = context;
  // The column refers to the supervisor's own sessions, so Claude's text id has no place in it.
  const session = [env.CLAUDEOPS_SESSION_ID, event.session].find((id) => /^\d{1,15}$/.test(id ?? ""));
  const rows = events.map(({ level, service, message }): EventRow => ({
    session_id: session ? Number(session) : null,
    level,
    service: service && redact(service, env),
    message: clip(redact(message, env), 2000),
    created_at: timestamp(context.now()),
  }));
  if (env.CLAUDEOPS_STATE_DIR) files.makeFolder(opsFolder(context));
  else stateFile(context, "claudeops.db");
  await insertOrSpool(
    context,
    "events",
    rows,
    (all) =>
      withDatabase(`${opsFolder(context)}/claudeops.db`, WAIT_MS, (database) =>
        inTransaction(database, () => {
          if (!database.prepare(HAS_TABLE).get()) database.exec(TABLE);
          const insert = database.prepare(
            "INSERT INTO events (session_id, level, service, message, created_at) VALUES (:session_id, :level, :service, :message, :created_at)",
          );
          for (const row of all) insert.run({ ...row });
        })),
  );
}

async function select(
  where: Surroundings,
  clauses: string,
  values: Record<string, SQLInputValue>,
): Promise<StoredEvent[]> {
  const path = `${opsFolder(where)}/claudeops.db`;
  if (!where.files.stat(path)) return [];
  return await withDatabase(path, WAIT_MS, (database) => {
    const rows = database.prepare(HAS_TABLE).get() && database.prepare(`SELECT * FROM events ${clauses}`).all(values);
    return (rows ?? []) as unknown as StoredEvent[];
  });
}

/** The latest events, oldest first. */
export async function readEvents(
  where: Surroundings,
  limit: number,
  { service, level }: { service?: string; level?: string } = {},
): Promise<StoredEvent[]> {
  const clauses = `WHERE (:service IS NULL OR service = :service) AND (:level IS NULL OR level = :level)
    ORDER BY created_at DESC, id DESC LIMIT :limit`;
  const values = { service: service ?? null, level: level ?? null, limit: Math.floor(limit) };
  return (await select(where, clauses, values)).reverse();
}

/** The events whose id is above `id`, in the order in which they were written. */
export function eventsAfter(where: Surroundings, id: number): Promise<StoredEvent[]> {
  return select(where, "WHERE id > :id ORDER BY id", { id });
}

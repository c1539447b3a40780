// The statements on belay.decisions and belay.events.
import type { LogEntry, LogFilter } from "../../audit/log.ts";
import type { Workspace } from "../../rules/scene.ts";
import type { JsonObject } from "../../text/json.ts";
import type { EventRow } from "../ops/events.ts";
import { forCommand } from "./command.ts";
import { asJson, type Database } from "./database.ts";

/** A decision or an event on its way out. Its key is given once, so the database can tell when it comes again. */
export interface Outgoing {
  key: string;
  host: string;
  time: number;
  entry: JsonObject;
}

/** Inserts the records that the database does not have yet. */
export async function insertRecords(
  { query, fleet }: Database,
  table: "decisions" | "events",
  records: readonly Outgoing[],
): Promise<void> {
  await query(
    `INSERT INTO belay.${table} (fleet, key, host, time, entry) SELECT $1, key, host, to_timestamp(time / 1000), entry
     FROM jsonb_to_recordset($2) AS given (key uuid, host text, time float8, entry jsonb) ON CONFLICT DO NOTHING`,
    [fleet, asJson(records)],
  );
}

async function latest<Entry>(
  where: Workspace,
  table: "decisions" | "events",
  limit: number,
  { equal, rule, since }: { equal: JsonObject; rule?: string; since?: string },
): Promise<(Entry & { host: string })[]> {
  const like = rule?.replace(/[\\%_]/g, "\\$&").replaceAll("*", "%").replaceAll("?", "_");
  const rows = await forCommand(where, ({ query, fleet }) =>
    query<{ host: string; entry: Entry }>(
      `SELECT host, entry FROM belay.${table} WHERE fleet = $1 AND entry @> $2 AND time >= $3
       AND ($4::text IS NULL OR entry->>'rule' LIKE $4) ORDER BY time DESC, id DESC LIMIT $5`,
      [fleet, asJson(equal), since ?? "-infinity", like, Math.floor(limit)],
    ));
  return rows.reverse().map(({ host, entry }) => ({ ...entry, host }));
}

/** The fleet's last `limit` decisions that pass the filter, oldest first. An id is that of the host's own log. */
export async function readFleetLog(
  where: Workspace,
  { rule, decision, session, since }: LogFilter = {},
  limit = 100_000,
): Promise<(LogEntry & { host: string })[]> {
  return await latest<LogEntry>(where, "decisions", limit, { equal: { decision, session }, rule, since });
}

/** The fleet's latest events, oldest first. */
export function readFleetEvents(
  where: Workspace,
  limit: number,
  equal: { service?: string; level?: string },
): Promise<(EventRow & { host: string })[]> {
  return latest<EventRow>(where, "events", limit, { equal });
}

// The statements on belay.decisions and belay.events.
import type { LogEntry, LogFilter } from "../../audit/log.ts";
import type { Workspace } from "../../rules/context.ts";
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

interface Filter {
  equal: JsonObject;
  rule?: string;
  since?: string;
}

const MATCHING = "WHERE fleet = $1 AND entry @> $2 AND time >= $3 AND ($4::text IS NULL OR entry->>'rule' LIKE $4)";

function valuesOf(fleet: string, { equal, rule, since }: Filter): unknown[] {
  const like = rule?.replace(/[\\%_]/g, "\\$&").replaceAll("*", "%").replaceAll("?", "_");
  return [fleet, asJson(equal), since ?? "-infinity", like];
}

function filterOf({ id, decision, session, rule, since }: LogFilter): Filter {
  return { equal: { id, decision, session }, rule, since };
}

async function latest<Entry>(
  where: Workspace,
  table: "decisions" | "events",
  limit: number,
  filter: Filter,
): Promise<(Entry & { host: string })[]> {
  const rows = await forCommand(where, ({ query, fleet }) =>
    query<{ host: string; entry: Entry }>(
      `SELECT host, entry FROM belay.${table} ${MATCHING} ORDER BY time DESC, id DESC LIMIT $5`,
      [...valuesOf(fleet, filter), Math.floor(limit)],
    ));
  return rows.reverse().map(({ host, entry }) => ({ ...entry, host }));
}

/** The fleet's last `limit` decisions that pass the filter, oldest first. An id is that of the host's own log. */
export function readFleetLog(
  where: Workspace,
  filter: LogFilter,
  limit: number,
): Promise<(LogEntry & { host: string })[]> {
  return latest<LogEntry>(where, "decisions", limit, filterOf(filter));
}

/** How many of the fleet's decisions pass the filter, by rule, the commonest first. */
export async function countFleetLog(where: Workspace, filter: LogFilter): Promise<[rule: string, count: number][]> {
  const rows = await forCommand(where, ({ query, fleet }) =>
    query<{ rule: string; count: number }>(
      `SELECT entry->>'rule' AS rule, count(*)::int FROM belay.decisions ${MATCHING} GROUP BY 1 ORDER BY 2 DESC, 1`,
      valuesOf(fleet, filterOf(filter)),
    ));
  return rows.map(({ rule, count }) => [rule, count]);
}

/** The fleet's latest events, oldest first. */
export function readFleetEvents(
  where: Workspace,
  limit: number,
  equal: { service?: string; level?: string },
): Promise<(EventRow & { host: string })[]> {
  return latest<EventRow>(where, "events", limit, { equal });
}

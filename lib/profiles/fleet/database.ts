import type { Workspace } from "../../rules/context.ts";
import { type Query, withConnection } from "./connection.ts";
import { fleetName, hostName } from "./membership.ts";
import { migrate, MIGRATIONS, schemaVersion } from "./schema.ts";
import { LONGEST_WAIT } from "./settings.ts";

/** A connection to a database with today's schema, for one host of one fleet. */
export interface Database {
  query: Query;
  fleet: string;
  host: string;
  timeoutMs: number;
}

/** How long a hook waits for the database, in milliseconds. */
function patienceOf({ policy }: Workspace): number {
  return Math.min(Math.max(policy.settings("fleet-budget").timeout, 0.1), LONGEST_WAIT) * 1000;
}

/** Connects for as long as `use` takes, and first creates or migrates the schema if need be. */
export function withFleet<T>(
  where: Workspace,
  use: (database: Database) => Promise<T>,
  timeoutMs: number = patienceOf(where),
): Promise<T> {
  return withConnection(where, timeoutMs, async (query) => {
    if (await schemaVersion(query) < MIGRATIONS.length) await migrate(query, timeoutMs);
    return await use({ query, fleet: fleetName(where.env), host: hostName(where), timeoutMs });
  });
}

/** Text that PostgreSQL can store: it refuses a NUL, and half a surrogate pair. */
export function storable(text: string): string {
  return text.replaceAll("\0", "\uFFFD").toWellFormed();
}

/** A value as JSON that PostgreSQL can store. */
export function asJson(value: unknown): string {
  return JSON.stringify(value, (_, item) => typeof item === "string" ? storable(item) : item);
}

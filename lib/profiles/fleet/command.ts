import type { Workspace } from "../../rules/context.ts";
import { DatabaseFault } from "./connection.ts";
import { type Database, withFleet } from "./database.ts";

/** The option by which a command reads the fleet's database instead of this machine's records. */
export const FLEET_OPTION = { "--fleet": "For every host of the fleet, from BELAY_DATABASE_URL." };

const WAIT_MS = 30_000;

/** Connects for a command that a person typed, which may wait longer than a hook. */
export function forCommand<T>(where: Workspace, use: (database: Database) => Promise<T>): Promise<T> {
  return withFleet(where, use, WAIT_MS).catch((error) => {
    throw error instanceof DatabaseFault ? new Error(`Cannot use the fleet's database: ${error.message}.`) : error;
  });
}

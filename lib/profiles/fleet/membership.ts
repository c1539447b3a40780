import type { Env } from "../../env.ts";
import { attempt } from "../../host/files.ts";
import type { Surroundings } from "../../place/place.ts";

/** The URL of the fleet's database; empty if there is none. It holds a password. */
export function databaseUrl(env: Env): string {
  return env.BELAY_DATABASE_URL?.trim() ?? "";
}

/** The name that sets this fleet's rows apart from those of others in the same database. */
export function fleetName(env: Env): string {
  return env.BELAY_FLEET?.trim() || "default";
}

/** What this machine is called in the fleet's records. Asking the system would take a further permission. */
export function hostName({ env, files }: Pick<Surroundings, "env" | "files">): string {
  return env.BELAY_HOST?.trim() || env.HOSTNAME?.trim() || attempt(() => files.read("/etc/hostname"))?.trim() ||
    "unknown";
}

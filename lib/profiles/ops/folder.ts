import { resolve } from "@std/path";
import type { Surroundings } from "../../place/place.ts";

/** The folder of `cooldown.json` and `claudeops.db`. */
export function opsFolder({ env, place }: Surroundings): string {
  return env.CLAUDEOPS_STATE_DIR ? resolve(place.project, env.CLAUDEOPS_STATE_DIR) : place.stateDir;
}

/** The surroundings with the state folder that all agents of one ops folder share, for the ledger and its lock. */
export function sharedState<T extends Surroundings>(where: T): T {
  return where.env.CLAUDEOPS_STATE_DIR
    ? { ...where, place: { ...where.place, stateDir: `${opsFolder(where)}/belay` } }
    : where;
}

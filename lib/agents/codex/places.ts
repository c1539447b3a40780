import type { Surroundings } from "../../place/place.ts";
import type { WiringFiles } from "../shared/places.ts";

/** The folder of an administrator's files, on macOS too. */
export const MANAGED = "/etc/codex";

/** The user's folder. */
export function codexHome({ env, place }: Surroundings): string {
  return env.CODEX_HOME || `${place.home}/.codex`;
}

/** Where Belay is wired. */
export function wiringFiles(where: Surroundings): WiringFiles {
  return {
    project: `${where.place.project}/.codex/hooks.json`,
    user: `${codexHome(where)}/hooks.json`,
    managed: `${MANAGED}/hooks.json`,
  };
}

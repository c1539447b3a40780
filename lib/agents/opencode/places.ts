import type { Surroundings } from "../../place/place.ts";
import { managedFolder, type WiringFiles } from "../shared/places.ts";

/** The folder of an administrator's files. */
export const MANAGED = managedFolder("opencode", "opencode");

/** The user's folder. */
export function openCodeHome({ env, place }: Surroundings): string {
  return `${env.XDG_CONFIG_HOME || `${place.home}/.config`}/opencode`;
}

/** Where Belay's plugin lies. */
export function wiringFiles(where: Surroundings): WiringFiles {
  return {
    project: `${where.place.project}/.opencode/plugins/belay.js`,
    user: `${openCodeHome(where)}/plugins/belay.js`,
    managed: `${MANAGED}/belay.js`,
  };
}

import type { Surroundings } from "../../place/place.ts";
import { managedFolder, type WiringFiles } from "../shared/places.ts";

/** The folder of an administrator's files. */
export const MANAGED = managedFolder("gemini-cli", "GeminiCli");

/** The user's folder. */
export function geminiHome({ env, place }: Surroundings): string {
  return `${env.GEMINI_CLI_HOME || place.home}/.gemini`;
}

/** The file that lists the folders which the user trusts. */
export function trustFile(where: Surroundings): string {
  return where.env.GEMINI_CLI_TRUSTED_FOLDERS_PATH || `${geminiHome(where)}/trustedFolders.json`;
}

/** Where Belay is wired. */
export function wiringFiles(where: Surroundings): WiringFiles {
  return {
    project: `${where.place.project}/.gemini/settings.json`,
    user: `${geminiHome(where)}/settings.json`,
    managed: where.env.GEMINI_CLI_SYSTEM_SETTINGS_PATH || `${MANAGED}/settings.json`,
  };
}

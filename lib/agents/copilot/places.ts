import type { Surroundings } from "../../place/place.ts";
import type { WiringFiles } from "../shared/places.ts";

/** The user's folder. */
export function copilotHome({ env, place }: Surroundings): string {
  return env.COPILOT_HOME || `${place.home}/.copilot`;
}

/** Where Belay is wired: in files of its own. */
export function wiringFiles(where: Surroundings): WiringFiles {
  return {
    project: `${where.place.project}/.github/hooks/belay.json`,
    user: `${copilotHome(where)}/hooks/belay.json`,
    managed: "/etc/github-copilot/policy.d/belay.json",
  };
}

/** The project's files in which `disableAllHooks` stops every hook but a managed one. */
export function switchFiles({ place }: Surroundings): string[] {
  return [".github/copilot", ".claude"].flatMap((folder) =>
    ["settings.json", "settings.local.json"].map((name) => `${place.project}/${folder}/${name}`)
  );
}

import type { Surroundings } from "../../place/place.ts";
import { managedFolder, type WiringFiles } from "../shared/places.ts";

/** Where Belay is wired, given the two folders. */
export function filesFor(project: string, home: string): WiringFiles {
  return {
    project: `${project}/.cursor/hooks.json`,
    user: `${home}/.cursor/hooks.json`,
    managed: `${managedFolder("cursor", "Cursor")}/hooks.json`,
  };
}

/** Where Belay is wired. */
export function wiringFiles({ place }: Surroundings): WiringFiles {
  return filesFor(place.project, place.home);
}

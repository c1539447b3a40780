import { which } from "../host/which.ts";
import { shellQuote } from "../text/format.ts";
import type { Surroundings } from "./place.ts";

/** How a person runs Belay: by its name if that is on PATH, else by its path. */
export function commandName(where: Surroundings): string {
  const { files, place } = where;
  if (which(where, "belay") || !files.stat(`${place.installDir}/belay`)) return "belay";
  return `${shellQuote(place.installDir)}/belay`;
}

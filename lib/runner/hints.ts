import { which } from "../host/which.ts";
import type { Surroundings } from "../place/place.ts";
import { shellQuote } from "../text/format.ts";
import type { Verdict } from "./verdict.ts";

// Matches `belay` as a command: after a colon or a backtick. In prose the name has a capital.
const COMMAND = /(?<=: |`)belay(?= [a-z])/g;

/** How a person runs Belay: by its name if that is on PATH, else by its path. */
export function commandName(where: Surroundings): string {
  const { files, place } = where;
  if (which(where, "belay") || !files.stat(`${place.installDir}/belay`)) return "belay";
  return `${shellQuote(place.installDir)}/belay`;
}

/** A verdict whose commands work when they are pasted. The subject is the agent's own text, and stays as it is. */
export function withPasteableHints(verdict: Verdict, where: Surroundings): Verdict {
  const pasteable = (text: string): string => text.replace(COMMAND, () => commandName(where));
  return { ...verdict, instead: verdict.instead && pasteable(verdict.instead), notes: verdict.notes.map(pasteable) };
}

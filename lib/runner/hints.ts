import { commandName } from "../place/command-name.ts";
import type { Surroundings } from "../place/place.ts";
import type { Verdict } from "./verdict.ts";

// Matches `belay` as a command: after a colon or a backtick. In prose the name has a capital.
const COMMAND = /(?<=: |`)belay(?= [a-z])/g;

/** A verdict whose commands work when they are pasted. The subject is the agent's own text, and stays as it is. */
export function withPasteableHints(verdict: Verdict, where: Surroundings): Verdict {
  const pasteable = (text: string): string => text.replace(COMMAND, () => commandName(where));
  return { ...verdict, instead: verdict.instead && pasteable(verdict.instead), notes: verdict.notes.map(pasteable) };
}

import { displayPath } from "../paths/pattern.ts";
import type { Place } from "../place/place.ts";
import { shellQuote } from "../text/format.ts";
import type { Effect, FileEffect, Run } from "./types.ts";
import { marksIn, showUnknown } from "./unknown.ts";

/** A run as one would type it. */
export function commandText(run: Run): string {
  return showUnknown([run.program, ...run.args].map(shellQuote).join(" "));
}

/** Whether the effect is on a path. */
export function isFileEffect(effect: Effect): effect is FileEffect {
  return "path" in effect;
}

/** An effect in a few words, for a denial or a log. */
export function describe(effect: Effect, place: Place): string {
  if (effect.kind === "run") return commandText(effect);
  if (effect.kind === "mcp") return `call ${effect.server}.${effect.tool}`;
  if (effect.kind === "fetch" || effect.kind === "search") return `${effect.kind} ${effect.text}`;
  if (isFileEffect(effect)) {
    const verb = effect.moved ? "move" : effect.kind;
    const path = showUnknown(displayPath(effect.path, place));
    return `${verb} ${effect.remote ? `${showUnknown(effect.remote)}:` : ""}${path}`;
  }
  return showUnknown(effect.kind === "hazard" ? effect.text : `${effect.kind} ${marksIn(effect.text)}`);
}

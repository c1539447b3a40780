import type { Env } from "../env.ts";
import { displayPath } from "../paths/pattern.ts";
import type { Place } from "../place/place.ts";
import { namedPlace } from "../programs/place.ts";
import { shellQuote } from "../text/format.ts";
import type { Effect, FileEffect, Run } from "./types.ts";
import { marksIn, showUnknown } from "./unknown.ts";

/** A run as one would type it. */
export function commandText(run: Run): string {
  return showUnknown([run.program, ...run.args].map(shellQuote).join(" "));
}

/** The place that a run names, as "context prod, namespace shop". `env` holds the variables that it inherits. */
export function describePlace(run: Run, env: Env): string | undefined {
  const named = namedPlace(run.line, (name) => run.env[name] ?? (run.remote ? undefined : env[name]));
  return named.map(([kind, value]) => `${kind} ${showUnknown(value)}`).join(", ") || undefined;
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

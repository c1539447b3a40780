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
  switch (effect.kind) {
    case "read":
    case "write":
    case "delete":
    case "chmod":
      return true;
    case "run":
    case "print":
    case "send":
    case "hazard":
    case "mcp":
    case "fetch":
    case "search":
      return false;
  }
}

/** An effect in a few words, for a denial or a log. */
export function describe(effect: Effect, place: Place): string {
  switch (effect.kind) {
    case "run":
      return commandText(effect);
    case "read":
    case "write":
    case "delete":
    case "chmod": {
      const verb = effect.moved ? "move" : effect.kind;
      const path = showUnknown(displayPath(effect.path, place));
      return `${verb} ${effect.remote ? `${showUnknown(effect.remote)}:` : ""}${path}`;
    }
    case "print":
    case "send":
      return showUnknown(`${effect.kind} ${marksIn(effect.text)}`);
    case "hazard":
      return showUnknown(effect.text);
    case "mcp":
      return `call ${effect.server}.${effect.tool}`;
    case "fetch":
    case "search":
      return `${effect.kind} ${effect.text}`;
  }
}

import { displayPath } from "../paths/pattern.ts";
import type { Place } from "../place/place.ts";
import { shellQuote } from "../text/format.ts";
import type { Effect, FileEffect, Run } from "./types.ts";
import { marksIn, showUnknown } from "./unknown.ts";

/** A run as one would type it. */
export function commandText(run: Run): string {
  return showUnknown([run.program, ...run.args].map(shellQuote).join(" "));
}

/** The run that an effect is, or that causes it. A file tool's effect has none. */
export function runBehind(effect: Effect): Run | undefined {
  return effect.kind === "run" ? effect : effect.by;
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
      const verb = (effect.moved && "move") || (effect.uploadedTo && "upload") || effect.kind;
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

import type { Env } from "../env.ts";
import { targetOf } from "../event/action.ts";
import type { ToolCall } from "../event/event.ts";
import { shellQuote } from "../text/format.ts";
import { redact } from "../secret-detection/redact.ts";

const LONGEST = 20_000;
// Redact a little past the cut, so that a secret that spans it is still found.
const MARGIN = 5000;
const CUT = " … [the rest is not recorded]";

function textOf({ action, tool }: ToolCall): string {
  switch (action.kind) {
    case "shell":
      return action.command;
    case "mcp":
      return [`${action.server}.${action.tool}`, ...action.texts.map(([key, text]) => `${key}=${shellQuote(text)}`)]
        .join(" ");
    case "web":
      return `${action.url ? "fetch" : "search"} ${targetOf(action)}`;
    case "agent":
      return `start ${action.type}: ${action.description}`;
    case "read":
    case "write":
      return `${action.kind} ${action.path}`;
    default:
      return tool;
  }
}

/** A whole call, redacted, for people to read: a command as it was typed, and a write without its content. */
export function describeCall(call: ToolCall, env: Env): string {
  const whole = textOf(call);
  const text = redact(whole.slice(0, LONGEST + MARGIN), env);
  return whole.length > LONGEST ? text.slice(0, LONGEST).toWellFormed() + CUT : text;
}

/** Whether `describeCall` had to leave out the end of a call. */
export function isCut(text: string): boolean {
  return text.endsWith(CUT);
}

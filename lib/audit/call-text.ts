import type { Env } from "../env.ts";
import { readEnvelope } from "../effects/patches/envelope.ts";
import { targetOf } from "../event/action.ts";
import type { ToolCall } from "../event/event.ts";
import { shellQuote } from "../text/format.ts";
import { asText, isObject } from "../text/json.ts";
import { redact } from "../secret-detection/redact.ts";

const LONGEST = 20_000;
// Redact a little past the cut, so that a secret that spans it is still found.
const MARGIN = 5000;
const CUT = " … [the rest is not recorded]";
const DEEPEST_ARGUMENT = 8;

/** What a patch does to each file, such as `write a.ts`. */
export function patchSteps(text: string): string[] {
  const steps = readEnvelope(text).map(({ from, to }) => {
    if (!to) return `delete ${from}`;
    return from && from !== to ? `move ${from} to ${to}` : `write ${to}`;
  });
  return [...new Set(steps)];
}

/** The command of a call to a shell that Belay cannot read. */
export function foreignCommandOf({ input }: ToolCall): string {
  return isObject(input) ? asText(input.command)?.trim() ?? "" : "";
}

/** The numbers and flags among a call's arguments, as `name=value`. An action holds only the texts. */
function numbersAndFlags(value: unknown, name = "", depth = 0): string[] {
  if (typeof value === "number" || typeof value === "boolean") return [`${name}=${value}`];
  if (!value || typeof value !== "object" || depth > DEEPEST_ARGUMENT) return [];
  return Object.entries(value).flatMap(([key, one]) =>
    numbersAndFlags(one, Array.isArray(value) ? name : key, depth + 1)
  );
}

function textOf(call: ToolCall): string {
  const { action, tool } = call;
  switch (action.kind) {
    case "shell":
      return action.command;
    case "foreign-shell":
      return `${tool} ${foreignCommandOf(call)}`.trimEnd();
    case "patch":
      return patchSteps(action.text).join("\n") || tool;
    case "mcp": {
      const texts = action.texts.map(([key, text]) => `${key}=${shellQuote(text)}`);
      return [`${action.server}.${action.tool}`, ...texts, ...numbersAndFlags(call.input)].join(" ");
    }
    case "web":
      return `${action.url ? "fetch" : "search"} ${targetOf(action)}`;
    case "agent":
      return `start ${action.type}: ${action.description}`;
    case "read":
    case "write":
    case "upload":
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

// Which calls count as the same for a grant: those that `belay allow` would show alike.
import { loadedBy } from "../effects/origin.ts";
import type { ToolCall } from "../event/event.ts";
import type { Context } from "../hook/hook.ts";
import { sha256 } from "../text/hash.ts";
import { isObject } from "../text/json.ts";
import { foreignCommandOf, patchSteps } from "./call-text.ts";

// The parser cannot be stopped, and a command may be denied just because it is too much to parse.
const LONGEST_PARSED = 10_000;

/** A command without the white space that the shell ignores. The syntax tree keeps all that has a meaning. */
async function withoutLayout(command: string): Promise<unknown> {
  if (command.length > LONGEST_PARSED) return command;
  const script = (await import("unbash")).parse(command);
  if (script.errors?.length) return command;
  const tree = JSON.stringify(script, (key, value) => key === "pos" || key === "end" ? undefined : value);
  return [command.replace(/\\\n|\s/g, ""), tree];
}

/** Arguments in one order, and without white space at the end of a text. */
function tidied(value: unknown): unknown {
  if (typeof value === "string") return value.trimEnd();
  if (Array.isArray(value)) return value.map(tidied);
  return isObject(value)
    ? Object.fromEntries(Object.keys(value).sort().map((key) => [key, tidied(value[key])]))
    : value;
}

async function essenceOf(call: ToolCall): Promise<unknown> {
  const { action } = call;
  switch (action.kind) {
    case "shell":
      return await withoutLayout(action.command);
    case "foreign-shell":
      return [call.tool, foreignCommandOf(call)];
    case "write":
      return action.path;
    case "patch":
      return patchSteps(action.text).sort();
    case "mcp":
      return [action.server, action.tool, tidied(call.input ?? action.texts)];
    case "agent":
      return [action.type, action.description];
    case "other":
      return call.tool;
    default:
      return action;
  }
}

/** A hash of what a grant covers: the call as it is shown, its folder, and the scripts that it runs. */
export async function grantKeyOf({ place, event: { call }, effects }: Context): Promise<string> {
  // A call that is nested too deeply to be tidied is taken as it is.
  const essence = call && await essenceOf(call).then(JSON.stringify).catch(() => call.action);
  return sha256(JSON.stringify([place.cwd, call?.action.kind, essence, ...loadedBy(effects)]));
}

import type { Action } from "../../event/action.ts";
import type { ToolCall } from "../../event/event.ts";
import { textsIn } from "../../text/json.ts";
import { type Announced, type Arguments, dispatch, mcpTool, readCall, toolsOf } from "../shared/tools.ts";

function pathOf({ text, optional }: Arguments): string {
  return optional("path") ?? text("file_path");
}

function change(args: Arguments): Action {
  const { all, optional } = args;
  const [path, from] = [pathOf(args), optional("old_string")];
  return from
    ? { kind: "write", path, edits: [{ from, to: optional("new_string") ?? "", all: all.replace_all === true }] }
    : { kind: "write", path, content: optional("content") ?? optional("contents") };
}

/** Its keys are not documented, so the patch is known by its first line. */
function applyPatch(args: Arguments): Action {
  const text = textsIn(args.all).find((one) => one.includes("*** Begin Patch"));
  return text ? { kind: "patch", text } : change(args);
}

const TOOLS = toolsOf({
  Shell: ({ text }) => ({ kind: "shell", command: text("command") }),
  "Read ReadFile": (args) => ({ kind: "read", path: pathOf(args) }),
  Grep: ({ optional }) => ({
    kind: "read",
    path: optional("file_path") || optional("path") || ".",
    glob: optional("glob"),
  }),
  "Write StrReplace Edit": change,
  ApplyPatch: applyPatch,
  Delete: (args) => ({ kind: "patch", text: `*** Delete File: ${pathOf(args)}` }),
  WebFetch: ({ text }) => ({ kind: "web", url: text("url") }),
  Task: ({ optional }) => dispatch(optional("subagent_type"), optional("description"), optional("prompt")),
});

/** Reads a call of one of Cursor's tools. */
export function readCursorCall(call: Announced, server: string): ToolCall {
  const input = typeof call.input === "string" ? { input: call.input } : call.input;
  return readCall(
    { ...call, input },
    (name) => name.startsWith("MCP:") ? mcpTool(server, name.slice(4)) : TOOLS.get(name),
  );
}

import type { ToolCall } from "../../event/event.ts";
import { type Announced, dispatch, joinedMcpTool, literally, readCall, toolsOf } from "../shared/tools.ts";

const TOOLS = toolsOf({
  Bash: ({ text }) => ({ kind: "shell", command: text("command") }),
  apply_patch: ({ text }) => ({ kind: "patch", text: text("command") }),
  view_image: ({ text }) => ({ kind: "read", path: literally(text("path")) }),
  "spawn_agent collaborationspawn_agent": ({ optional }) =>
    dispatch(optional("agent_type"), optional("task_name"), optional("message")),
});

/** Reads a call of one of Codex's tools. */
export function readCodexCall(call: Announced): ToolCall {
  return readCall(call, (name) => name.startsWith("mcp__") ? joinedMcpTool(name.slice(5), "__") : TOOLS.get(name));
}

import { resolve } from "@std/path";
import type { Action } from "../../event/action.ts";
import type { ToolCall } from "../../event/event.ts";
import {
  type Announced,
  type Arguments,
  dispatch,
  joinedMcpTool,
  literally,
  mcpTool,
  readCall,
  toolsOf,
} from "../shared/tools.ts";

function edit({ all, text, optional }: Arguments): Action {
  const [path, from, to] = [literally(text("filePath")), optional("oldString"), optional("newString") ?? ""];
  // With nothing to replace, it makes the file.
  return from
    ? { kind: "write", path, edits: [{ from, to, all: all.replaceAll === true }] }
    : { kind: "write", path, content: to };
}

const TOOLS = toolsOf({
  bash: ({ text }) => ({ kind: "shell", command: text("command") }),
  read: ({ text }) => ({ kind: "read", path: literally(text("filePath")) }),
  grep: ({ optional }) => ({ kind: "read", path: literally(optional("path") || "."), glob: optional("include") }),
  write: ({ text, optional }) => ({ kind: "write", path: literally(text("filePath")), content: optional("content") }),
  edit,
  apply_patch: ({ text }) => ({ kind: "patch", text: text("patchText") }),
  webfetch: ({ text }) => ({ kind: "web", url: text("url") }),
  "websearch codesearch": ({ text }) => ({ kind: "web", query: text("query") }),
  task: ({ optional }) => dispatch(optional("subagent_type"), optional("description"), optional("prompt")),
  "glob list lsp skill question todowrite todoread plan_enter plan_exit invalid": () => ({ kind: "other" }),
});

/** Reads a call of one of OpenCode's tools. A project's own tool is judged as an MCP tool is, by its names. */
export function readOpenCodeCall(call: Announced, servers: readonly string[]): ToolCall {
  return readCall(call, (name) => TOOLS.get(name) ?? joinedMcpTool(name, "_", servers) ?? mcpTool("opencode", name));
}

/** The reading of each file that a task's prompt names with `@`, which the subagent is handed with no call of its own. */
export function readMentions(call: Announced, root: string): ToolCall {
  return readCall(call, () => ({ text }) => {
    const [path, ...more] = [...text("prompt").matchAll(/(?<![\w`])@([^\s`,]+)/g)]
      // A name ends at a full stop that nothing follows.
      .map(([, name]) => name.replace(/(?<=.)\.(\..*)?$/, ""))
      .map((name) => name.startsWith("~/") ? name : resolve(root, name));
    return path ? { kind: "read", path, more } : { kind: "other" };
  });
}

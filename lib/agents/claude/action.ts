import type { Action, Edit, ToolKind } from "../../event/action.ts";
import type { ToolCall } from "../../event/event.ts";
import { readMcpCall } from "../../event/mcp.ts";
import { asText, isObject, type JsonObject, objectsIn } from "../../text/json.ts";

/** The client's tools, by the kind of thing that they do. */
export const TOOLS: Readonly<Record<ToolKind, readonly string[]>> = {
  shell: ["Bash", "Monitor", "PowerShell"],
  read: ["Read", "Grep"],
  write: ["Write", "Edit", "MultiEdit", "NotebookEdit"],
  mcp: ["mcp__.*"],
  web: ["WebFetch", "WebSearch", "Artifact", "Projects"],
  agent: ["Agent", "Task"],
};

function kindOf(tool: string): ToolKind | undefined {
  return tool.startsWith("mcp__")
    ? "mcp"
    : (Object.keys(TOOLS) as ToolKind[]).find((kind) => TOOLS[kind].includes(tool));
}

/** Reads one tool call. */
export function readCall(id: string, tool: unknown, input: unknown): ToolCall {
  if (typeof tool !== "string" || !isObject(input)) throw new Error('the event has no "tool_name" and "tool_input"');
  return { id, tool, kind: kindOf(tool), action: readAction(tool, input), inputKeys: Object.keys(input).sort(), input };
}

/** Throws if a field that the tool needs is missing. */
function readAction(tool: string, input: JsonObject): Action {
  const text = (key: string): string => {
    const value = input[key];
    if (typeof value !== "string") throw new Error(`the ${tool} call has no text in "${key}"`);
    return value;
  };
  switch (tool) {
    case "Monitor":
      return input.command === undefined ? { kind: "other" } : { kind: "shell", command: text("command") };
    case "Bash":
      return { kind: "shell", command: text("command") };
    case "PowerShell":
      return { kind: "foreign-shell", shell: tool };
    case "Read":
      return { kind: "read", path: text("file_path") };
    case "Grep":
      return { kind: "read", path: asText(input.path) || ".", glob: asText(input.glob) };
    case "Write":
      return { kind: "write", path: text("file_path"), content: asText(input.content) };
    case "Edit":
      return { kind: "write", path: text("file_path"), edits: [readEdit(input)] };
    case "MultiEdit":
      return { kind: "write", path: text("file_path"), edits: objectsIn(input.edits).map(readEdit) };
    case "NotebookEdit":
      return { kind: "write", path: text("notebook_path"), part: asText(input.new_source) };
    case "WebFetch":
      return { kind: "web", url: text("url") };
    case "WebSearch":
      return { kind: "web", query: text("query") };
    case "Artifact":
    case "Projects": {
      const path = asText(input.file_path) || asText(input.local_path);
      return path ? { kind: "upload", path, service: `Claude's ${tool} service` } : { kind: "other" };
    }
    case "Agent":
    case "Task":
      return {
        kind: "agent",
        type: asText(input.subagent_type) ?? "general-purpose",
        description: asText(input.description) ?? "",
        prompt: asText(input.prompt) ?? "",
      };
    default: {
      const [prefix, server, ...name] = tool.split("__");
      return prefix === "mcp" && server ? readMcpCall(server, name.join("__"), input) : { kind: "other" };
    }
  }
}

function readEdit(edit: JsonObject): Edit {
  return { from: asText(edit.old_string) ?? "", to: asText(edit.new_string) ?? "", all: edit.replace_all === true };
}

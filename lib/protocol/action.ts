import { asText, isObject, type JsonObject, objectsIn } from "../text/json.ts";

/** One replacement within a file. */
export interface Edit {
  from: string;
  to: string;
  all: boolean;
}

/** What a tool call asks for, in terms that belong to no one client. */
export type Action =
  | { kind: "shell"; command: string }
  | { kind: "foreign-shell"; shell: string }
  | { kind: "read"; path: string; glob?: string }
  | { kind: "write"; path: string; content?: string; edits?: Edit[] }
  | {
    kind: "mcp";
    mutates: boolean;
    deletes: boolean;
    moves: boolean;
    sources: string[];
    paths: string[];
    content?: string;
  }
  | { kind: "agent"; type: string; description: string; prompt: string }
  | { kind: "other" };

/** The client's tools, by the kind of thing that they do. */
export const TOOLS = {
  shell: ["Bash", "Monitor", "PowerShell"],
  read: ["Read", "Grep"],
  write: ["Write", "Edit", "MultiEdit", "NotebookEdit"],
  mcp: ["mcp__.*"],
  agent: ["Agent", "Task"],
} as const;

/** A group of tools that a hook can listen to. */
export type ToolKind = keyof typeof TOOLS;

/** Reads a tool call. Throws if a field that the tool needs is missing. */
export function readAction(tool: string, input: JsonObject): Action {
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
      return { kind: "write", path: text("notebook_path") };
    case "Agent":
    case "Task":
      return {
        kind: "agent",
        type: asText(input.subagent_type) ?? "general-purpose",
        description: asText(input.description) ?? "",
        prompt: asText(input.prompt) ?? "",
      };
    default:
      return tool.startsWith("mcp__") ? readMcpCall(tool, input) : { kind: "other" };
  }
}

/** What an action is aimed at: its command, path or kind of subagent. */
export function targetOf(action: Action): string {
  if (action.kind === "mcp") return action.paths.join(", ");
  return action.kind === "shell"
    ? action.command
    : action.kind === "agent"
    ? action.type
    : "path" in action
    ? action.path
    : "";
}

function readEdit(edit: JsonObject): Edit {
  return { from: asText(edit.old_string) ?? "", to: asText(edit.new_string) ?? "", all: edit.replace_all === true };
}

function snakeCase(name: string): string {
  return name.replace(/([a-z])([A-Z])/g, "$1_$2").replaceAll("-", "_").toLowerCase();
}

// MCP tools declare no effects, so the verbs in the name and the names of the arguments decide.
function readMcpCall(tool: string, input: JsonObject): Action {
  const name = snakeCase(tool.split("__").slice(2).join("_"));
  const looks = /^(get|list|read|search|find|view|describe|fetch)_/.test(name);
  const says = (verbs: string): boolean => !looks && new RegExp(`(^|_)(${verbs})(_|$)`).test(name);
  const deletes = says("delete|remove|unlink|rm");
  const moves = says("move|rename");
  const mutates = deletes || moves ||
    says("create|update|push|write|edit|merge|append|save|insert|replace|patch|copy|set|put|add|apply");
  const sources: string[] = [], paths: string[] = [];
  const visit = (value: unknown, key: string, depth: number): void => {
    if (depth > 8) return;
    if (Array.isArray(value)) value.forEach((item) => visit(item, key, depth + 1));
    else if (isObject(value)) {
      Object.entries(value).forEach(([inner, item]) => visit(item, snakeCase(inner), depth + 1));
    } else if (typeof value !== "string" || !value || value.includes("\n")) return;
    else if (value.startsWith("file://")) paths.push(URL.parse(value) ? decodeURI(new URL(value).pathname) : value);
    else if (/^(source|src)(_path|_file)?$/.test(key) && !moves) sources.push(value);
    else if (/(^|_)(paths?|files?|file_?names?|filepath|dir|directory|folder|source|src|dest|destination)$/.test(key)) {
      paths.push(value);
    }
  };
  visit(input, "", 0);
  return {
    kind: "mcp",
    mutates,
    deletes,
    moves,
    sources,
    paths,
    content: says("write|create") ? asText(input.content) : undefined,
  };
}

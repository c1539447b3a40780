import type { Action, ToolKind } from "../../event/action.ts";
import type { ToolCall } from "../../event/event.ts";
import { readMcpCall } from "../../event/mcp.ts";
import { attempt } from "../../host/files.ts";
import { asText, isObject, type JsonObject } from "../../text/json.ts";

/** A call's arguments. */
export interface Arguments {
  all: JsonObject;
  /** Throws if there is no such text. */
  text(key: string): string;
  optional(key: string): string | undefined;
}

/** Reads one tool's arguments. */
export type Tool = (args: Arguments) => Action;

/** A client's tools, by name. */
export type Tools = ReadonlyMap<string, Tool>;

/** A table of tools, in which a key may hold several names with spaces between them. */
export function toolsOf(table: Record<string, Tool>): Tools {
  return new Map(Object.entries(table).flatMap(([names, tool]) => names.split(" ").map((name) => [name, tool])));
}

/** A tool that shows what a command in the background has printed. It opens no file, but may show a secret. */
export const showsOutput: Tool = () => ({ kind: "other" });

function kindOf({ kind }: Action): ToolKind | undefined {
  if (kind === "patch") return "write";
  if (kind === "upload") return "web";
  if (kind === "foreign-shell") return "shell";
  return kind === "other" ? undefined : kind;
}

/** A call, as a client announces it. */
export interface Announced {
  id: string;
  tool: unknown;
  input: unknown;
  /** It is over, so that arguments which cannot be read are no reason to refuse it. */
  past?: boolean;
}

/** Reads a call with the tool that `find` gives for its name. Throws if an argument that the tool needs is missing. */
export function readCall({ id, tool, input, past }: Announced, find: (name: string) => Tool | undefined): ToolCall {
  if (typeof tool !== "string") throw new Error("the event names no tool");
  const all = isObject(input) ? input : {};
  const optional = (key: string): string | undefined => asText(all[key]);
  const text = (key: string): string => {
    const value = optional(key);
    if (value === undefined) throw new Error(`the ${tool} call has no text in "${key}"`);
    return value;
  };
  const reader = find(tool);
  const read = (): Action | undefined => reader?.({ all, text, optional });
  const action = (past ? attempt(read) : read()) ?? { kind: "other" };
  const kind = reader === showsOutput ? "read" : kindOf(action);
  return { id, tool, kind, action, inputKeys: Object.keys(all).sort(), input };
}

/** A tool of an MCP server. */
export function mcpTool(server: string, tool: string): Tool {
  return ({ all }) => readMcpCall(server, tool, all);
}

/** The MCP tool whose name joins its server's to its own. Both may hold the joint, so known servers come first. */
export function joinedMcpTool(name: string, joint: string, servers: readonly string[] = []): Tool | undefined {
  const known = servers.filter((server) => name.startsWith(server + joint)).sort((a, b) => b.length - a.length);
  const end = known[0]?.length ?? name.indexOf(joint);
  return end > 0 ? mcpTool(name.slice(0, end), name.slice(end + joint.length)) : undefined;
}

/** A path for a tool to which `~` is a name like any other. */
export function literally(path: string): string {
  return path.startsWith("~") ? `./${path}` : path;
}

/** The start of a subagent. */
export function dispatch(type: string | undefined, description = "", prompt = ""): Action {
  return { kind: "agent", type: type || "general-purpose", description, prompt };
}

import { resolve } from "@std/path";
import type { Action } from "../../event/action.ts";
import type { ToolCall } from "../../event/event.ts";
import { asText, type JsonObject } from "../../text/json.ts";
import { objectOf } from "../shared/payload.ts";
import {
  type Announced,
  type Arguments,
  dispatch,
  joinedMcpTool,
  mcpTool,
  readCall,
  showsOutput,
  type Tools,
  toolsOf,
} from "../shared/tools.ts";
import { editedPath, type Folder, openedPath } from "./paths.ts";

function replace({ all, text, optional }: Arguments, folder: Folder): Action {
  const [typed, from, to] = [text("file_path"), optional("old_string"), optional("new_string") ?? ""];
  // With nothing to replace, it makes the file.
  if (!from) return { kind: "write", path: openedPath(typed, folder), content: to };
  return { kind: "write", path: editedPath(typed, folder), edits: [{ from, to, all: all.allow_multiple === true }] };
}

/** The addresses are written into a prompt. */
function fetch({ optional }: Arguments): Action {
  const prompt = optional("url") ?? optional("prompt") ?? "";
  const [url, ...more] = prompt.split(/\s+/).filter((word) => word.includes("://"));
  return url ? { kind: "web", url, more } : { kind: "web", query: prompt };
}

function toolsIn(folder: Folder): Tools {
  return toolsOf({
    run_shell_command: ({ text }) => ({ kind: "shell", command: text("command") }),
    read_background_output: showsOutput,
    read_file: ({ text }) => ({ kind: "read", path: openedPath(text("file_path"), folder) }),
    "grep_search search_file_content": ({ optional }) => ({
      kind: "read",
      path: openedPath(optional("dir_path") || ".", folder),
      glob: optional("include_pattern") ?? optional("include"),
    }),
    write_file: ({ text, optional }) => ({
      kind: "write",
      path: openedPath(text("file_path"), folder),
      content: optional("content"),
    }),
    replace: (args) => replace(args, folder),
    web_fetch: fetch,
    google_web_search: ({ text }) => ({ kind: "web", query: text("query") }),
    invoke_agent: ({ optional }) => dispatch(optional("agent_name"), "", optional("prompt")),
  });
}

/** Reads a call of one of Gemini's tools, and gives the folder in which it runs. */
export function readGeminiCall(
  announced: Announced,
  folder: Folder,
  { server_name, tool_name }: JsonObject = {},
): { call: ToolCall; cwd: string } {
  const call = readCall(announced, (name) => {
    if (server_name) return mcpTool(String(server_name), String(tool_name));
    return name.startsWith("mcp_") ? joinedMcpTool(name.slice(4), "_") : toolsIn(folder).get(name);
  });
  const own = call.kind === "shell" && asText(objectOf(announced.input).dir_path);
  return { call, cwd: resolve(folder.cwd, own || ".") };
}

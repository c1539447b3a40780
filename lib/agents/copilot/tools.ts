import type { Action } from "../../event/action.ts";
import type { ToolCall } from "../../event/event.ts";
import { textsIn } from "../../text/json.ts";
import {
  type Announced,
  type Arguments,
  dispatch,
  joinedMcpTool,
  literally,
  readCall,
  showsOutput,
  toolsOf,
} from "../shared/tools.ts";

function view({ text }: Arguments): Action {
  return { kind: "read", path: literally(text("path")) };
}

/** Every tool that changes a file can come under one name, so the arguments tell them apart. */
function change(args: Arguments): Action {
  const { text, optional } = args;
  const patch = optional("input") ?? optional("patch");
  if (patch !== undefined && optional("path") === undefined) return { kind: "patch", text: patch };
  if (optional("command") === "view") return view(args);
  const [path, from] = [literally(text("path")), optional("old_str")];
  return from === undefined
    ? { kind: "write", path, content: optional("file_text") }
    : { kind: "write", path, edits: [{ from, to: optional("new_str") ?? "", all: false }] };
}

function search({ all, optional }: Arguments): Action {
  const given = textsIn([all.paths, all.path]);
  // Text that names no file is taken for a list of them.
  const pieces = given.flatMap((text) => text.split(/[\s,]+/));
  const [path = ".", ...more] = [...new Set([...given, ...pieces])].filter(Boolean).map(literally);
  return { kind: "read", path, more, glob: optional("glob") };
}

// An event that is wired with a capital gets Claude Code's names for the tools, but never for their arguments.
const TOOLS = toolsOf({
  "bash Bash": ({ text }) => ({ kind: "shell", command: text("command") }),
  "read_bash stop_bash": showsOutput,
  powershell: () => ({ kind: "foreign-shell", shell: "PowerShell" }),
  "view Read": view,
  "create Write edit Edit apply_patch str_replace_editor": change,
  "grep rg Grep": search,
  "web_fetch WebFetch": ({ text }) => ({ kind: "web", url: text("url") }),
  "web_search WebSearch": ({ text }) => ({ kind: "web", query: text("query") }),
  "task Agent": ({ optional }) => dispatch(optional("agent_type"), optional("description"), optional("prompt")),
});

/** Reads a call of one of Copilot's tools. A patch comes as bare text. `servers` gives the names of the MCP servers. */
export function readCopilotCall(call: Announced, servers: () => string[] = () => []): ToolCall {
  const input = typeof call.input === "string" ? { input: call.input } : call.input;
  return readCall(
    { ...call, input },
    (name) =>
      TOOLS.get(name) ??
        (name.includes("-") ? joinedMcpTool(name, "-", ["github-mcp-server", ...servers()]) : undefined),
  );
}

import { fromFileUrl, resolve } from "@std/path";
import type { PastCall, Transcripts } from "../../event/transcripts.ts";
import { attempt } from "../../host/files.ts";
import { shellQuote } from "../../text/format.ts";
import { asText, type JsonObject, parseObject } from "../../text/json.ts";
import { objectOf } from "../shared/payload.ts";
import { codexHome } from "./places.ts";
import { readCodexCall } from "./tools.ts";

/** A call as a hook would be told of it. */
interface Told {
  tool: string;
  input: unknown;
  folder?: string;
}

function commandOf(argv: unknown): unknown {
  if (!Array.isArray(argv)) return argv;
  return argv.length === 3 && /^-l?c$/.test(argv[1]) ? argv[2] : argv.map(String).map(shellQuote).join(" ");
}

/** A call that the model made directly. It is on record even if it was refused. */
function requested({ name, namespace, input, arguments: json }: JsonObject): Told {
  const args = parseObject(asText(json)) ?? {};
  if (name === "apply_patch") return { tool: name, input: { command: input ?? args.input } };
  if (name === "exec_command" || name === "shell" || name === "shell_command") {
    return { tool: "Bash", input: { command: commandOf(args.cmd ?? args.command) }, folder: asText(args.workdir) };
  }
  return { tool: String(namespace).startsWith("mcp__") ? `${namespace}__${name}` : String(name), input: args };
}

function patchOf(changes: JsonObject): string {
  return Object.entries(changes).map(([path, change]) => {
    const { type, content, unified_diff, move_path } = objectOf(change);
    if (type === "add") return `*** Add File: ${path}\n${String(content).replace(/\n$/, "").replace(/^/gm, "+")}`;
    if (type === "delete") return `*** Delete File: ${path}`;
    return `*** Update File: ${path}\n${move_path ? `*** Move to: ${move_path}\n` : ""}${unified_diff ?? ""}`;
  }).join("\n");
}

/** A call that ran. Those that the model made from JavaScript are on record only so. */
function completed(item: JsonObject): Told | undefined {
  switch (item.type) {
    case "CommandExecution": {
      const folder = attempt(() => fromFileUrl(String(item.cwd))) ?? asText(item.cwd);
      return { tool: "Bash", input: { command: commandOf(item.command) }, folder };
    }
    case "FileChange":
      return { tool: "apply_patch", input: { command: patchOf(objectOf(item.changes)) } };
    case "McpToolCall":
      return { tool: `mcp__${item.server}__${item.tool}`, input: item.arguments };
  }
}

/** Codex's transcripts: a JSON Lines file an agent, in a folder a day. */
export const TRANSCRIPTS: Transcripts = {
  folders: (where) => ["sessions", "archived_sessions"].map((name) => `${codexHome(where)}/${name}`),
  isOne: (path) => /\/rollout-[^/]*\.jsonl$/.test(path),
  cannotAsk: true,
  async *entriesIn(lines): AsyncIterable<PastCall> {
    const seen = new Set<string>();
    let start: string | undefined, session: string | undefined;
    for await (const line of lines) {
      const { type, timestamp, payload: body } = parseObject(line) ?? {};
      const payload = objectOf(body), item = objectOf(payload.item);
      if (type === "session_meta") session = asText(payload.id);
      if (type === "session_meta" || type === "turn_context") start = asText(payload.cwd) ?? start;
      const isRequest = payload.type === "function_call" || payload.type === "custom_tool_call";
      const told = isRequest ? requested(payload) : completed(item);
      const id = String(payload.call_id ?? item.id);
      if (!told || told.tool === "exec" || seen.has(id)) continue;
      seen.add(id);
      const call = attempt(() => readCodexCall({ id, ...told }));
      if (call) yield { call, cwd: start && resolve(start, told.folder ?? "."), time: asText(timestamp), session };
    }
  },
};

import { resolve } from "@std/path";
import type { Env } from "../../env.ts";
import { type EventName, eventOf, type HookEvent, isAfterCall } from "../../event/event.ts";
import type { Files } from "../../host/files.ts";
import { asText, objectsIn, parseObject, textsIn } from "../../text/json.ts";
import { isSentBack } from "../shared/answer.ts";
import { endedWith, nameIn, objectOf, type Payload, payloadOf } from "../shared/payload.ts";
import { isWiredIn } from "../shared/places.ts";
import { lastIn } from "../shared/tail.ts";
import { filesFor } from "./places.ts";
import { readCursorCall } from "./tools.ts";

/** The events that Belay wires. Some reads fire no preToolUse, and an ask is obeyed only by the shell's and MCP's own. */
export const EVENTS: Readonly<Record<string, EventName>> = {
  preToolUse: "PreToolUse",
  beforeShellExecution: "PreToolUse",
  beforeMCPExecution: "PreToolUse",
  beforeReadFile: "PreToolUse",
  postToolUse: "PostToolUse",
  postToolUseFailure: "PostToolUseFailure",
  beforeSubmitPrompt: "UserPromptSubmit",
  sessionStart: "SessionStart",
  sessionEnd: "SessionEnd",
  stop: "Stop",
};

function toolOf({ all, text }: Payload): { tool: string; input: unknown } {
  const input = parseObject(asText(all.tool_input)) ?? all.tool_input;
  switch (text("hook_event_name")) {
    case "beforeShellExecution":
      return { tool: "Shell", input: { command: all.command } };
    case "beforeReadFile":
      return { tool: "Read", input: { file_path: all.file_path } };
    case "beforeMCPExecution":
      return { tool: `MCP:${text("tool_name").replace(/^MCP:/, "")}`, input };
    default:
      return { tool: text("tool_name"), input };
  }
}

function callIn(payload: Payload, name: EventName, start: string, isWired: () => boolean): Partial<HookEvent> {
  const { text } = payload;
  const { tool, input } = toolOf(payload);
  // These have an event of their own, with no call id, which follows preToolUse. The call counts there.
  const hasOwnEvent = tool === "Shell" || tool.startsWith("MCP:");
  const isGeneral = text("hook_event_name") === "preToolUse";
  if ((hasOwnEvent && isGeneral && isWired()) || text("failure_type") === "permission_denied") return { name: "Other" };
  const id = hasOwnEvent ? "" : text("tool_use_id");
  const result = parseObject(text("tool_output"));
  const folder = tool === "Shell" && asText(objectOf(input).cwd ?? objectOf(input).working_directory);
  return {
    call: readCursorCall({ id, tool, input, past: isAfterCall(name) }, text("mcp_server_name") || "cursor"),
    cwd: resolve(start, folder || text("cwd") || "."),
    cannotAsk: isGeneral || !hasOwnEvent,
    error: text("error_message"),
    output: () => textsIn(result ?? text("tool_output")),
    ...tool === "Shell" && endedWith(result?.exitCode, asText(result?.output) ?? ""),
    outputIsFinal: true,
  };
}

function lastMessageIn(path: string, files: Files): string | undefined {
  return lastIn(
    files,
    path,
    '"assistant"',
    ({ role, message }) =>
      role === "assistant" ? objectsIn(objectOf(message).content).map(({ text }) => text ?? "").join("\n") : undefined,
  );
}

/** Reads Cursor's JSON. Throws, with the cause, on what is no event. */
export function readEvent(json: unknown, env: Env, files: Files): HookEvent {
  const payload = payloadOf(json);
  const { all, text } = payload;
  const name = nameIn(EVENTS, text("hook_event_name"));
  const start = env.CURSOR_PROJECT_DIR || textsIn(all.workspace_roots)[0] || text("cwd") || env.PWD || "/";
  const isWired = (): boolean => isWiredIn(Object.values(filesFor(start, env.HOME ?? "")), { files });
  const isEnded = name === "Stop" && text("status") === "aborted";
  return eventOf({
    name: isEnded || isSentBack(text("prompt")) ? "Other" : name,
    client: "cursor",
    session: text("conversation_id") || text("session_id") || "unknown",
    cwd: start,
    start,
    wiring: env.BELAY_AGENT === "cursor" ? env.BELAY_WIRING : "claude",
    interrupted: all.is_interrupt === true,
    prompt: text("prompt"),
    lastMessage: (files) => lastMessageIn(text("transcript_path"), files) ?? "",
    wasSentBack: Number(all.loop_count) > 0,
    ...name.includes("ToolUse") && callIn(payload, name, start, isWired),
  });
}

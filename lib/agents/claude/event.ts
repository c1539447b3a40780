import type { Env } from "../../env.ts";
import { type EventName, type HookEvent, isBeforeCall } from "../../event/event.ts";
import { attempt } from "../../host/files.ts";
import { asText, isObject, type JsonObject, objectsIn, textsIn } from "../../text/json.ts";
import { readCall } from "./action.ts";
import { lastMessageIn, wasAutomatic } from "./transcript.ts";

/** Reads the client's JSON. Throws, with the cause, on what is no event. */
export function readEvent(payload: unknown, env: Env = {}): HookEvent {
  if (!isObject(payload)) throw new Error("the event is not a JSON object");
  const text = (key: string): string => asText(payload[key]) ?? "";
  const name = (text("hook_event_name") || (payload.tool_name ? "PreToolUse" : "")) as EventName | "";
  if (!name) throw new Error('the event has no "hook_event_name"');
  const response = isObject(payload.tool_response) ? payload.tool_response : {};
  const isAboutCall = isBeforeCall(name) || name === "PostToolUse" || name === "PostToolUseFailure";
  return {
    name,
    client: "claude",
    session: text("session_id") || "unknown",
    cwd: text("cwd") || undefined,
    start: env.CLAUDE_PROJECT_DIR || undefined,
    agent: payload.agent_id || payload.agent_type ? { id: text("agent_id"), type: text("agent_type") } : undefined,
    call: isAboutCall ? readCall(text("tool_use_id"), payload.tool_name, payload.tool_input) : undefined,
    sentAt: "",
    error: text("error"),
    interrupted: payload.is_interrupt === true,
    inBackground: response.isAsync === true || response.backgroundTaskId !== undefined,
    startedAgent: asText(response.agentId),
    output: () => textsIn(payload.tool_response),
    batch: objectsIn(payload.tool_calls).map(({ tool_use_id, tool_name, tool_input, tool_response }) => {
      const id = asText(tool_use_id) ?? "";
      const response = textsIn(tool_response).join("\n");
      return { id, call: attempt(() => readCall(id, tool_name, tool_input)), response, error: earlyError(response) };
    }),
    prompt: text("prompt"),
    isTaskNotification: text("prompt").trimStart().startsWith("<task-notification>"),
    promptId: asText(payload.prompt_id),
    wasAutomatic: (promptId, files) => wasAutomatic(promptId, text("transcript_path"), files),
    lastMessage: (files) =>
      asText(payload.last_assistant_message) ??
        lastMessageIn(text("agent_transcript_path") || text("transcript_path"), files),
    wasSentBack: payload.stop_hook_active === true,
    runningSubagents: objectsIn(payload.background_tasks).filter(isRunningSubagent).length,
    isFreshStart: !["resume", "compact"].includes(text("source")),
    notification: { title: text("title"), body: text("message") || text("body") || text("text") },
    task: { id: String(payload.task_id ?? ""), subject: text("task_subject"), description: text("task_description") },
    team: { name: text("team_name"), teammate: text("teammate_name") },
  };
}

/** The client marks the error of a call that it would not run. One that a sibling's failure cancelled is not at fault. */
function earlyError(response: string): string | undefined {
  return /^<tool_use_error>(?!Cancelled|Sibling)([^]*)<\/tool_use_error>/.exec(response)?.[1];
}

function isRunningSubagent(task: JsonObject): boolean {
  return task.type === "subagent" && (task.status === "running" || task.status === "pending");
}

/** The payload that the client would send for a call. */
export function payloadFor(
  use: "run" | "read" | "write",
  target: string,
  details: { cwd: string; session?: string },
): JsonObject {
  const [tool_name, tool_input] = use === "run"
    ? ["Bash", { command: target }]
    : [use === "read" ? "Read" : "Write", { file_path: target }];
  return {
    hook_event_name: "PreToolUse",
    session_id: details.session ?? "by-hand",
    cwd: details.cwd,
    tool_name,
    tool_input,
  };
}

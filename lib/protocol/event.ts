import { asText, isObject, type JsonObject, objectsIn } from "../text/json.ts";
import { type Action, readAction } from "./action.ts";

/** The client's events that a hook can declare. */
export type EventName =
  | "PreToolUse"
  | "PreSkillShellCommand"
  | "PostToolUse"
  | "PostToolUseFailure"
  | "PostToolBatch"
  | "UserPromptSubmit"
  | "SessionStart"
  | "SessionEnd"
  | "Stop"
  | "SubagentStart"
  | "SubagentStop"
  | "Notification"
  | "TeammateIdle"
  | "TaskCreated"
  | "TaskCompleted";

/** One use of a tool. */
export interface ToolCall {
  id: string;
  tool: string;
  action: Action;
  /** The names of the call's arguments. */
  inputKeys: string[];
}

/** An event from the client. Text that the event does not carry is empty. */
export interface HookEvent {
  name: EventName;
  session: string;
  cwd: string | undefined;
  transcript: string | undefined;
  /** The subagent in which the event happened, or that it is about. */
  agent: { id: string; type: string; transcript: string | undefined } | undefined;
  call: ToolCall | undefined;
  /** After a failed call: what it said. */
  error: string;
  interrupted: boolean;
  /** After a call: it was only launched, and runs on. */
  inBackground: boolean;
  /** After an Agent call: the subagent that it started. */
  startedAgent: string | undefined;
  /** After a batch: every call in it, run or not. */
  batch: string[];
  prompt: string;
  /** The prompt is the client's own word that background work ended. */
  isTaskNotification: boolean;
  lastMessage: string | undefined;
  /** A stop gate has already sent the agent back in this turn. */
  wasSentBack: boolean;
  runningSubagents: number;
  /** The session starts afresh, not by a resume or a compaction. */
  isFreshStart: boolean;
  notification: { title: string; body: string };
  task: { id: string; subject: string; description: string };
  team: { name: string; teammate: string };
}

/** The session of a call that Belay makes up to test its own wiring. Nothing is recorded of it. */
export const PROBE_SESSION = "belay-probe";

/** Whether the event asks for leave to run a call. */
export function isBeforeCall(name: EventName): boolean {
  return name === "PreToolUse" || name === "PreSkillShellCommand";
}

/** Reads the client's JSON. Throws, with the cause, on what is no event. */
export function readEvent(payload: unknown): HookEvent {
  if (!isObject(payload)) throw new Error("the event is not a JSON object");
  const text = (key: string): string => asText(payload[key]) ?? "";
  const name = (text("hook_event_name") || (payload.tool_name ? "PreToolUse" : "")) as EventName | "";
  if (!name) throw new Error('the event has no "hook_event_name"');
  const response = isObject(payload.tool_response) ? payload.tool_response : {};
  const isAboutCall = isBeforeCall(name) || name === "PostToolUse" || name === "PostToolUseFailure";
  return {
    name,
    session: text("session_id") || "unknown",
    cwd: text("cwd") || undefined,
    transcript: text("transcript_path") || undefined,
    agent: payload.agent_id || payload.agent_type
      ? { id: text("agent_id"), type: text("agent_type"), transcript: text("agent_transcript_path") || undefined }
      : undefined,
    call: isAboutCall ? readCall(text("tool_use_id"), payload.tool_name, payload.tool_input) : undefined,
    error: text("error"),
    interrupted: payload.is_interrupt === true,
    inBackground: response.isAsync === true || response.backgroundTaskId !== undefined,
    startedAgent: asText(response.agentId),
    batch: objectsIn(payload.tool_calls).map((call) => asText(call.tool_use_id) ?? ""),
    prompt: text("prompt"),
    isTaskNotification: text("prompt").trimStart().startsWith("<task-notification>"),
    lastMessage: asText(payload.last_assistant_message),
    wasSentBack: payload.stop_hook_active === true,
    runningSubagents: objectsIn(payload.background_tasks).filter(isRunningSubagent).length,
    isFreshStart: !["resume", "compact"].includes(text("source")),
    notification: { title: text("title"), body: text("message") || text("body") || text("text") },
    task: { id: String(payload.task_id ?? ""), subject: text("task_subject"), description: text("task_description") },
    team: { name: text("team_name"), teammate: text("teammate_name") },
  };
}

/** Reads one tool call. */
export function readCall(id: string, tool: unknown, input: unknown): ToolCall {
  if (typeof tool !== "string" || !isObject(input)) throw new Error('the event has no "tool_name" and "tool_input"');
  return { id, tool, action: readAction(tool, input), inputKeys: Object.keys(input).sort() };
}

function isRunningSubagent(task: JsonObject): boolean {
  return task.type === "subagent" && (task.status === "running" || task.status === "pending");
}

/** The payload that the client would send for a call that a person tries by hand. */
export function payloadFor(
  use: "run" | "read" | "write",
  target: string,
  details: { cwd: string; event?: EventName; content?: string },
): JsonObject {
  const [tool_name, tool_input] = use === "run"
    ? ["Bash", { command: target }]
    : [use === "read" ? "Read" : "Write", { file_path: target, content: details.content }];
  return {
    hook_event_name: details.event ?? "PreToolUse",
    session_id: "by-hand",
    cwd: details.cwd,
    tool_name,
    tool_input,
  };
}

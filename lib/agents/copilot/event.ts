import type { Env } from "../../env.ts";
import { type EventName, eventOf, type HookEvent, isAfterCall } from "../../event/event.ts";
import { attempt, type Files, pause } from "../../host/files.ts";
import { asText, type JsonObject, parseObject } from "../../text/json.ts";
import { isSentBack } from "../shared/answer.ts";
import { endedWith, nameIn, objectOf, type Payload, payloadOf } from "../shared/payload.ts";
import { lastIn } from "../shared/tail.ts";
import { readCopilotCall } from "./tools.ts";

/** The events that Belay wires. With capitals, their payloads are the same as through `.claude/settings.json`. */
export const EVENTS: Readonly<Record<string, EventName>> = {
  PreToolUse: "PreToolUse",
  PostToolUse: "PostToolUse",
  PostToolUseFailure: "PostToolUseFailure",
  UserPromptSubmit: "UserPromptSubmit",
  SessionStart: "SessionStart",
  SessionEnd: "SessionEnd",
  Stop: "Stop",
  SubagentStart: "SubagentStart",
  SubagentStop: "SubagentStop",
};

/** Copilot's other dialect names no event. The first of these keys that a payload has tells it. */
const TELLING_KEYS = Object.entries({
  tool_result: "PostToolUse",
  error: "PostToolUseFailure",
  tool_args: "PreToolUse",
  response: "SubagentStop",
  stop_reason: "Stop",
  agent_name: "SubagentStart",
  source: "SessionStart",
  prompt: "UserPromptSubmit",
  reason: "SessionEnd",
});

const [FLUSH_WAIT_MS, FLUSH_POLL_MS] = [2000, 20];

function inSnakeCase(object: JsonObject): JsonObject {
  const snake = (key: string): string => key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [snake(key), value]));
}

function nameOf({ all, text }: Payload): EventName {
  const told = text("hook_event_name") || text("hook_name") || TELLING_KEYS.find(([key]) => key in all)?.[1];
  const name = nameIn(EVENTS, told ?? "");
  // A subagent's task and its end come as a prompt and a stop, beside SubagentStart and SubagentStop.
  const isEcho = all.parent_agent_id ? name === "Stop" || name === "UserPromptSubmit" : isSentBack(text("prompt"));
  return isEcho ? "Other" : name;
}

function serversOf(env: Env, start: string, files: Files): string[] {
  return [
    `${env.COPILOT_HOME || `${env.HOME}/.copilot`}/mcp-config.json`,
    `${start}/.mcp.json`,
    `${start}/.github/mcp.json`,
  ]
    .flatMap((path) => Object.keys(objectOf(parseObject(attempt(() => files.read(path)))?.mcpServers)));
}

function afterCall({ all, text }: Payload): Partial<HookEvent> {
  const output = asText(inSnakeCase(objectOf(all.tool_result)).text_result_for_llm) ?? "";
  const isShell = text("tool_name").toLowerCase() === "bash";
  const ending = isShell ? /\n?<shellId: \S+ completed with exit code (-?\d+)>\s*$/.exec(output) : null;
  return {
    output: () => [output],
    inBackground: isShell ? !ending : objectOf(all.tool_input ?? all.tool_args).mode === "background",
    ...ending && endedWith(ending[1], output.slice(0, ending.index)),
  };
}

/** Copilot writes its transcript some 100 ms late, so this waits until that has reached the event's own time. */
function lastMessageIn({ all, text }: Payload, files: Files): string | undefined {
  const path = text("transcript_path");
  const timeOf = ({ timestamp }: JsonObject): number => new Date(timestamp as string | number).getTime();
  const isBehind = (): boolean => (lastIn(files, path, '"timestamp"', timeOf) ?? 0) < timeOf(all);
  for (let waited = 0; path && waited < FLUSH_WAIT_MS && isBehind(); waited += FLUSH_POLL_MS) pause(FLUSH_POLL_MS);
  const said = ({ type, data }: JsonObject) =>
    type === "assistant.message" ? asText(objectOf(data).content) : undefined;
  return lastIn(files, path, '"assistant.message"', said);
}

/** Reads Copilot's JSON, in either dialect. Throws, with the cause, on what is no event. */
export function readEvent(json: unknown, env: Env, files: Files): HookEvent {
  const payload = payloadOf(inSnakeCase(payloadOf(json).all));
  const { all, text } = payload;
  const name = nameOf(payload);
  const past = isAfterCall(name);
  const start = env.COPILOT_PROJECT_DIR || text("cwd");
  const input = all.tool_input ?? parseObject(asText(all.tool_args)) ?? all.tool_args;
  return eventOf({
    name,
    client: "copilot",
    session: text("parent_agent_id") || text("session_id") || "unknown",
    cwd: text("cwd") || undefined,
    start: text("cwd") || start || undefined,
    agent: all.agent_id ? { id: text("agent_id"), type: text("agent_type") } : undefined,
    call: past || name === "PreToolUse"
      ? readCopilotCall({ id: "", tool: all.tool_name, input, past }, () => serversOf(env, start, files))
      : undefined,
    wiring: env.BELAY_AGENT === "copilot" ? env.BELAY_WIRING : "claude",
    sentAt: String(all.timestamp ?? ""),
    error: text("error"),
    prompt: text("prompt"),
    lastMessage: (files) => asText(all.last_assistant_message ?? all.response) ?? lastMessageIn(payload, files) ?? "",
    wasSentBack: all.stop_hook_active === true,
    isFreshStart: text("source") !== "resume",
    ...name === "PostToolUse" && afterCall(payload),
  });
}

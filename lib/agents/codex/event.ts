import type { Env } from "../../env.ts";
import { type EventName, eventOf, type HookEvent } from "../../event/event.ts";
import type { Files } from "../../host/files.ts";
import { asText, objectsIn } from "../../text/json.ts";
import { endedWith, nameIn, objectOf, type Payload, payloadOf } from "../shared/payload.ts";
import { lastIn } from "../shared/tail.ts";
import { readCodexCall } from "./tools.ts";

/** The events that Belay wires. */
export const EVENTS: Readonly<Record<string, EventName>> = {
  PreToolUse: "PreToolUse",
  PostToolUse: "PostToolUse",
  UserPromptSubmit: "UserPromptSubmit",
  SessionStart: "SessionStart",
  SessionEnd: "SessionEnd",
  Stop: "Stop",
  SubagentStart: "SubagentStart",
  SubagentStop: "SubagentStop",
};

function outputOf({ all: { tool_response } }: Payload): string {
  return asText(tool_response) ??
    objectsIn(objectOf(tool_response).content).flatMap(({ text }) => asText(text) ?? []).join("\n");
}

/** A command's exit code is in the transcript, and nowhere in the event. */
function exitCodeOf({ text }: Payload, files: Files): unknown {
  const id = text("tool_use_id");
  return lastIn(files, text("transcript_path"), id, ({ payload }) => {
    const item = objectOf(objectOf(payload).item);
    return item.id === id ? item.exit_code : undefined;
  });
}

function afterCall(payload: Payload, files: Files): Partial<HookEvent> {
  const output = outputOf(payload);
  return {
    output: () => [output],
    ...payload.text("tool_name") === "Bash" && endedWith(exitCodeOf(payload, files), output),
  };
}

/** Reads Codex's JSON. Throws, with the cause, on what is no event. */
export function readEvent(json: unknown, env: Env, files: Files): HookEvent {
  const payload = payloadOf(json);
  const { all, text } = payload;
  const name = nameIn(EVENTS, text("hook_event_name"));
  const past = name === "PostToolUse";
  // A patch typed into the shell comes again as a call of its own, under the shell call's id.
  const id = text("parent_tool_use_id") || text("tool_use_id");
  return eventOf({
    name,
    client: "codex",
    cannotAsk: true,
    session: text("session_id") || "unknown",
    // The payload's folder is the call's own. The hook runs where the session began.
    cwd: text("cwd") || undefined,
    start: env.PWD || text("workspace_cwd") || undefined,
    agent: all.agent_id ? { id: text("agent_id"), type: text("agent_type") } : undefined,
    call: past || name === "PreToolUse"
      ? readCodexCall({ id, tool: all.tool_name, input: all.tool_input, past })
      : undefined,
    wiring: env.BELAY_WIRING,
    prompt: text("prompt"),
    lastMessage: () => text("last_assistant_message"),
    wasSentBack: all.stop_hook_active === true,
    isFreshStart: !["resume", "compact"].includes(text("source")),
    ...past && afterCall(payload, files),
  });
}

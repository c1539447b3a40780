import type { Env } from "../../env.ts";
import { type EventName, eventOf, type HookEvent } from "../../event/event.ts";
import type { Files } from "../../host/files.ts";
import { asText, objectsIn } from "../../text/json.ts";
import { isSentBack } from "../shared/answer.ts";
import { endedWith, nameIn, objectOf, type Payload, payloadOf } from "../shared/payload.ts";
import { lastIn } from "../shared/tail.ts";
import { readGeminiCall } from "./tools.ts";

/** The events that Belay wires. */
export const EVENTS: Readonly<Record<string, EventName>> = {
  BeforeTool: "PreToolUse",
  AfterTool: "PostToolUse",
  BeforeAgent: "UserPromptSubmit",
  AfterAgent: "Stop",
  SessionStart: "SessionStart",
  SessionEnd: "SessionEnd",
  Notification: "Notification",
};

// The lines that Gemini puts after a failed command's output.
const FAILED = /\nExit Code: (-?\d+)(\n(Signal|Background PIDs|Process Group PGID): .*)*(\n<\/untrusted_context>)?\s*$/;

// After this line of a prompt come the contents of the files that it names with `@`.
const ATTACHED_FILES = "\n--- Content from referenced files ---";

function textOf(content: unknown): string {
  return asText(content) ?? objectsIn([content].flat()).flatMap(({ text }) => asText(text) ?? []).join("\n");
}

function afterCall({ all, text }: Payload): Partial<HookEvent> {
  const { llmContent, error } = objectOf(all.tool_response);
  const output = textOf(llmContent);
  const failure = text("tool_name") === "run_shell_command" ? FAILED.exec(output) : null;
  return {
    output: () => [output],
    outputIsFinal: false,
    inBackground: objectOf(all.tool_input).is_background === true,
    ...!!error && { name: "PostToolUseFailure", error: asText(objectOf(error).message) ?? output },
    ...failure &&
      endedWith(failure[1], output.slice(0, failure.index).replace(/^(<untrusted_context>\n)?Output: /, "")),
  };
}

/** After a held stop, the event repeats all that the agent has said in the turn. */
function lastMessage({ all, text }: Payload, files: Files): string {
  const last = all.stop_hook_active === true
    ? lastIn(
      files,
      text("transcript_path"),
      '"gemini"',
      ({ type, content }) => type === "gemini" ? textOf(content) : undefined,
    )
    : undefined;
  return last ?? text("prompt_response");
}

/** Reads Gemini's JSON. Throws, with the cause, on what is no event. */
export function readEvent(json: unknown, env: Env, files: Files): HookEvent {
  const payload = payloadOf(json);
  const { all, text } = payload;
  const name = nameIn(EVENTS, text("hook_event_name"));
  const past = name === "PostToolUse";
  const cwd = text("cwd") || env.GEMINI_PROJECT_DIR || env.PWD || "/";
  const announced = { id: "", tool: all.tool_name, input: all.tool_input, past };
  return eventOf({
    name: name === "UserPromptSubmit" && isSentBack(text("prompt")) ? "Other" : name,
    client: "gemini",
    // An ask hangs a headless run, and no event says whether anyone is there.
    cannotAsk: true,
    session: text("session_id") || "unknown",
    cwd,
    start: cwd,
    ...(past || name === "PreToolUse") && readGeminiCall(announced, { files, cwd }, objectOf(all.mcp_context)),
    wiring: env.BELAY_WIRING,
    sentAt: text("timestamp"),
    prompt: name === "Stop" ? "" : text("prompt").split(ATTACHED_FILES)[0],
    lastMessage: (files) => lastMessage(payload, files),
    wasSentBack: all.stop_hook_active === true,
    isFreshStart: text("source") !== "resume",
    notification: { title: asText(objectOf(all.details).title) ?? "", body: text("message") },
    ...past && afterCall(payload),
  });
}

import type { Answer, Reply } from "../../event/answer.ts";
import { type EventName, isBeforeCall } from "../../event/event.ts";
import { clip } from "../../text/format.ts";
import { isObject, type JsonObject, mapTexts } from "../../text/json.ts";

// Past this, the client swaps context for a file path and a preview.
const MAX_CHARS = 9500;

// Context on a stop would send the agent back to work, so those events are not here.
const TAKES_CONTEXT: readonly EventName[] = [
  "PreToolUse",
  "PostToolUse",
  "PostToolUseFailure",
  "PostToolBatch",
  "UserPromptSubmit",
  "SessionStart",
  "SubagentStart",
];

/** Puts an answer in the one form that the client obeys for this event. */
export function toReply(event: EventName | undefined, answer: Answer, payload?: unknown): Reply {
  const reason = answer.hold && clip(answer.hold.reason, MAX_CHARS);
  if (reason && (event === undefined || event === "TeammateIdle" || event === "TaskCompleted")) {
    return { stdout: "", stderr: `${reason}\n`, code: 2 };
  }
  const output: JsonObject = {};
  const specific: JsonObject = {};
  if (answer.hold && event && isBeforeCall(event)) {
    specific.permissionDecision = answer.hold.decision;
    specific.permissionDecisionReason = reason;
  } else if (reason) {
    output.decision = "block";
    output.reason = reason;
  }
  if (answer.context && event && TAKES_CONTEXT.includes(event)) {
    specific.additionalContext = clip(answer.context, MAX_CHARS);
  }
  if (answer.rewrite && event === "PostToolUse" && isObject(payload)) {
    specific.updatedToolOutput = mapTexts(payload.tool_response, answer.rewrite);
  }
  if (Object.keys(specific).length) output.hookSpecificOutput = { hookEventName: event, ...specific };
  if (answer.notice) output.systemMessage = clip(answer.notice, MAX_CHARS);
  // The client shows no notice for these two, so it also goes where a supervisor's log can catch it.
  const stderr = answer.notice && (event === "Notification" || event === "SessionEnd") ? `${answer.notice}\n` : "";
  return { stdout: Object.keys(output).length ? `${JSON.stringify(output)}\n` : "", stderr, code: 0 };
}

/** Whether a hook process, ending like this, makes the client refuse a call; and the reason that it gives. */
export function denialIn(reply: { stdout: string; stderr: string; code: number }): string | undefined {
  if (reply.code === 2) return reply.stderr;
  try {
    const { permissionDecision, permissionDecisionReason } = JSON.parse(reply.stdout).hookSpecificOutput;
    return permissionDecision === "deny" ? String(permissionDecisionReason) : undefined;
  } catch {
    return undefined;
  }
}

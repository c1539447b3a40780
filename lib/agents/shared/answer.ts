import type { Answer, Reply } from "../../event/answer.ts";
import { type EventName, isAfterCall } from "../../event/event.ts";
import { clip } from "../../text/format.ts";
import type { JsonObject } from "../../text/json.ts";

// Past this, Codex swaps context for a file path.
const MAX_CHARS = 9500;

const TAKES_CONTEXT: readonly EventName[] = [
  "PostToolUse",
  "PostToolUseFailure",
  "PreToolUse",
  "UserPromptSubmit",
  "SessionStart",
  "SubagentStart",
];

/** Starts the reason for a held stop. Some clients hand that back as if the user had typed it. */
const SENT_BACK = "Belay holds this stop.\n";

/** Whether a prompt is only Belay's own reason for a held stop. */
export function isSentBack(prompt: string): boolean {
  return prompt.startsWith(SENT_BACK);
}

/** What an answer has to say. */
export interface Texts {
  /** Why the call, the prompt or the stop is held. */
  reason?: string;
  context?: string;
  notice?: string;
}

/** The texts of an answer. To hold a call that is over would replace its output, so there a reason is context. */
export function textsOf(name: EventName, { hold, context, notice }: Answer): Texts {
  const fitted = (...texts: (string | undefined)[]): string | undefined =>
    clip(texts.filter(Boolean).join("\n\n"), MAX_CHARS) || undefined;
  if (isAfterCall(name)) return { context: fitted(hold?.reason, context), notice: fitted(notice) };
  return {
    reason: hold && fitted((name === "Stop" ? SENT_BACK : "") + hold.reason),
    context: TAKES_CONTEXT.includes(name) ? fitted(context) : undefined,
    notice: fitted(notice),
  };
}

/** For a client that can only refuse an output: what the model reads in its place, if the answer changes it. */
export function standIn(output: string, { rewrite }: Answer): string | undefined {
  const changed = rewrite?.(output) ?? output;
  return changed === output ? undefined : `The call ran. Its output, as Belay has masked it:\n${changed}`;
}

/** Prints the fields that have a value, and nothing if there are none. */
export function jsonReply(fields: JsonObject): Reply {
  const text = JSON.stringify(fields);
  return { stdout: text === "{}" ? "" : `${text}\n`, stderr: "", code: 0 };
}

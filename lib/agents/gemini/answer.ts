import type { Answer, Reply } from "../../event/answer.ts";
import type { HookEvent } from "../../event/event.ts";
import { jsonReply, standIn, textsOf } from "../shared/answer.ts";

/** One form holds a call, a prompt or a stop, and replaces an output. Gemini then drops the context beside it. */
export function reply(event: HookEvent | undefined, answer: Answer): Reply {
  const { reason, context, notice } = textsOf(event?.name ?? "PreToolUse", answer);
  const output = standIn(event?.output().join("\n") ?? "", answer);
  const denial = reason ?? (output && [output, context].filter(Boolean).join("\n\n"));
  return jsonReply({
    ...denial
      ? { decision: "deny", reason: denial }
      : context && { hookSpecificOutput: { additionalContext: context } },
    systemMessage: notice,
  });
}

import type { Answer, Reply } from "../../event/answer.ts";
import { type HookEvent, isAfterCall } from "../../event/event.ts";
import { jsonReply, standIn, textsOf } from "../shared/answer.ts";

/** Codex takes an answer with one key too many, or an `ask`, for a hook that failed. */
export function reply(event: HookEvent | undefined, answer: Answer): Reply {
  const name = event?.name ?? "PreToolUse";
  const { reason, context, notice } = textsOf(name, answer);
  if (!event && reason) return { stdout: "", stderr: `${reason}\n`, code: 2 };
  const denial = name === "PreToolUse" && reason;
  const block = event && isAfterCall(name) ? standIn(event.error || event.output().join("\n"), answer) : reason;
  return jsonReply({
    ...block && !denial && { decision: "block", reason: block },
    ...(denial || context) && {
      hookSpecificOutput: {
        hookEventName: isAfterCall(name) ? "PostToolUse" : name,
        ...denial && { permissionDecision: "deny", permissionDecisionReason: denial },
        additionalContext: context,
      },
    },
    systemMessage: notice,
  });
}

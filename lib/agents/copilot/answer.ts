import type { Answer, Reply } from "../../event/answer.ts";
import type { HookEvent } from "../../event/event.ts";
import { jsonReply, textsOf } from "../shared/answer.ts";

/** Copilot obeys flat keys in both its dialects, and drops standard error. */
export function reply(event: HookEvent | undefined, answer: Answer): Reply {
  const name = event?.name ?? "PreToolUse";
  const { reason, context, notice } = textsOf(name, answer);
  const hold = name === "PreToolUse"
    ? { permissionDecision: answer.hold?.decision, permissionDecisionReason: reason }
    : { decision: "block", reason };
  const [output] = answer.rewrite && event ? event.output() : [];
  const masked = output && answer.rewrite?.(output);
  const { stdout } = jsonReply({
    ...reason && hold,
    ...masked !== output && { modifiedResult: { resultType: "success", textResultForLlm: masked } },
    additionalContext: context,
  });
  // A version that knows no progress lines would drop the answer after one, so a hold goes alone.
  const progress = notice && !reason ? jsonReply({ type: "progress", message: notice }).stdout : "";
  return { stdout: progress + stdout, stderr: "", code: 0 };
}

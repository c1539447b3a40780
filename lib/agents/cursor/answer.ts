import type { Answer, Reply } from "../../event/answer.ts";
import type { HookEvent } from "../../event/event.ts";
import { jsonReply, textsOf } from "../shared/answer.ts";

/** Cursor has a form for each kind of event. After a denial the model may be shown either message. */
export function reply(event: HookEvent | undefined, answer: Answer): Reply {
  const name = event?.name ?? "PreToolUse";
  const { reason, context } = textsOf(name, answer);
  switch (name) {
    case "PreToolUse":
      return jsonReply(
        reason ? { permission: answer.hold?.decision, user_message: reason, agent_message: reason } : {},
      );
    case "UserPromptSubmit":
      return jsonReply(reason ? { continue: false, user_message: reason } : {});
    case "Stop":
      return jsonReply({ followup_message: reason });
    default:
      return jsonReply({ additional_context: context });
  }
}

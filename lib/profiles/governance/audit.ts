import { join } from "@std/path";
import type { Context } from "../../hook/hook.ts";
import { type Objection, type Outcome, tellUser } from "../../hook/outcome.ts";
import { localDate, messageOf, timestamp } from "../../text/format.ts";
import { redact } from "../../secret-detection/redact.ts";
import { evidenceFolders } from "./variables.ts";

/** Adds each blocked access to a sensitive file to the day's audit trail. A failure to do so is only a notice. */
export function auditSensitive(context: Context, objections: readonly Objection[]): Outcome {
  const { event, env, files } = context;
  try {
    for (const found of objections.filter((one) => !context.trial && context.isHeld([one]))) {
      const file = found.effect && "path" in found.effect ? redact(found.effect.path, env) : undefined;
      const entry = {
        timestamp: timestamp(context.now()),
        action: "blocked",
        tool: event.call?.tool,
        access: found.effect?.kind,
        file,
        session_id: event.session,
      };
      files.append(
        join(evidenceFolders(context).audit, `sensitive-access-${localDate(context.now())}.jsonl`),
        `${JSON.stringify(entry)}\n`,
      );
    }
    return [];
  } catch (error) {
    return [tellUser(`Belay could not write the audit trail: ${messageOf(error)}`)];
  }
}

import type { PastCall, Transcripts } from "../../event/transcripts.ts";
import { attempt } from "../../host/files.ts";
import { asText, parseObject } from "../../text/json.ts";
import { objectOf } from "../shared/payload.ts";
import { copilotHome } from "./places.ts";
import { readCopilotCall } from "./tools.ts";

/** Copilot's transcripts: a JSON Lines file in a folder a session. */
export const TRANSCRIPTS: Transcripts = {
  folders: (where) => [`${copilotHome(where)}/session-state`],
  isOne: (path) => path.endsWith("/events.jsonl"),
  async *callsIn(lines): AsyncIterable<PastCall> {
    let cwd: string | undefined, session: string | undefined;
    for await (const line of lines) {
      const { type, timestamp, data: body } = parseObject(line) ?? {};
      const data = objectOf(body);
      if (String(type).startsWith("session.")) {
        session ??= asText(data.sessionId);
        cwd = asText(objectOf(data.context).cwd ?? data.cwd) ?? cwd;
      }
      if (type !== "tool.execution_start") continue;
      const id = asText(data.toolCallId) ?? "";
      const call = attempt(() => readCopilotCall({ id, tool: data.toolName, input: data.arguments }));
      if (call) yield { call, cwd, time: asText(timestamp), session };
    }
  },
};

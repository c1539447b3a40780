import type { PastEntry, Transcripts } from "../../event/transcripts.ts";
import { attempt } from "../../host/files.ts";
import { asText, parseObject } from "../../text/json.ts";
import { isSentBack } from "../shared/answer.ts";
import { objectOf } from "../shared/payload.ts";
import { copilotHome } from "./places.ts";
import { readCopilotCall } from "./tools.ts";

const REFUSAL_CODE = /denied|reject|abort|cancel/;

/** Copilot's transcripts: a JSON Lines file in a folder a session. */
export const TRANSCRIPTS: Transcripts = {
  folders: (where) => [`${copilotHome(where)}/session-state`],
  isOne: (path) => path.endsWith("/events.jsonl"),
  async *entriesIn(lines): AsyncIterable<PastEntry> {
    let cwd: string | undefined, session: string | undefined;
    for await (const line of lines) {
      const { type, timestamp, agentId, data: body } = parseObject(line) ?? {};
      const data = objectOf(body);
      if (String(type).startsWith("session.")) {
        session ??= asText(data.sessionId);
        cwd = asText(objectOf(data.context).cwd ?? data.cwd) ?? cwd;
      }
      const moment = { cwd, time: asText(timestamp), session };
      const id = asText(data.toolCallId) ?? "";
      if (type === "user.message" && !agentId) {
        const prompt = asText(data.content) ?? "";
        if (!isSentBack(prompt)) yield { prompt, ...moment };
      } else if (type === "tool.execution_start") {
        const call = attempt(() => readCopilotCall({ id, tool: data.toolName, input: data.arguments }));
        if (call) yield { call, ...moment };
      } else if (type === "tool.execution_complete") {
        yield { callId: id, ending: REFUSAL_CODE.test(asText(objectOf(data.error).code) ?? "") ? "refused" : "ran" };
      }
    }
  },
};

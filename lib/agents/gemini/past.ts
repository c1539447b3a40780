import type { PastCall, Transcripts } from "../../event/transcripts.ts";
import { attempt, diskFiles } from "../../host/files.ts";
import { asText, objectsIn, parseObject, textsIn } from "../../text/json.ts";
import { geminiHome } from "./places.ts";
import { readGeminiCall } from "./tools.ts";

// A transcript names its folder only in the first thing that the model is told.
const WORKSPACE = /Workspace Directories:\*\*\s+- (\/.*)/;

/** Gemini's transcripts: a JSON Lines file an agent, in which a message comes again each time that it grows. */
export const TRANSCRIPTS: Transcripts = {
  folders: (where) => [`${geminiHome(where)}/tmp`],
  isOne: (path) => /\/chats\/.*\.jsonl$/.test(path),
  cannotAsk: true,
  async *entriesIn(lines): AsyncIterable<PastCall> {
    const seen = new Set<string>();
    let start: string | undefined, session: string | undefined;
    for await (const line of lines) {
      const entry = parseObject(line) ?? {};
      session ??= asText(entry.sessionId);
      if (entry.type !== "gemini") start ??= WORKSPACE.exec(textsIn(entry).join("\n"))?.[1];
      for (const { id, name, args, timestamp } of entry.type === "gemini" ? objectsIn(entry.toolCalls) : []) {
        if (seen.has(String(id))) continue;
        seen.add(String(id));
        const folder = { files: diskFiles, cwd: start ?? "/" };
        const read = attempt(() => readGeminiCall({ id: String(id), tool: name, input: args }, folder));
        if (read) yield { call: read.call, cwd: start && read.cwd, time: asText(timestamp), session };
      }
    }
  },
};

import { join } from "@std/path";
import type { PastCall, Transcripts } from "../../event/transcripts.ts";
import { callsIn } from "./transcript.ts";

/** Claude Code's transcripts: a JSON Lines file a session, in a folder a project. */
export const TRANSCRIPTS: Transcripts = {
  folders: ({ env, place }) => [join(env.CLAUDE_CONFIG_DIR || join(place.home, ".claude"), "projects")],
  isOne: (path) => path.endsWith(".jsonl"),
  async *callsIn(lines): AsyncIterable<PastCall> {
    for await (const line of lines) yield* callsIn(line);
  },
};

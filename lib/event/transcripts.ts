import type { Surroundings } from "../place/place.ts";
import type { ToolCall } from "./event.ts";

/** A tool call of a past session. */
export interface PastCall {
  call: ToolCall;
  cwd: string | undefined;
  /** As ISO 8601, in UTC. */
  time: string | undefined;
  session?: string;
}

/** A client's records of past sessions. */
export interface Transcripts {
  /** The folders beneath which it keeps them. */
  folders(where: Surroundings): string[];
  /** Whether a file in such a folder is one, by its name. */
  isOne(path: string): boolean;
  /** The calls in a transcript's lines; none if another client wrote it. */
  callsIn(lines: AsyncIterable<string>): AsyncIterable<PastCall>;
}

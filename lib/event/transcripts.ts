import type { Surroundings } from "../place/place.ts";
import type { ToolCall } from "./event.ts";

/** Where and when something happened in a past session. */
export interface PastMoment {
  cwd: string | undefined;
  /** As ISO 8601, in UTC. */
  time: string | undefined;
  session?: string;
}

/** A tool call of a past session. */
export interface PastCall extends PastMoment {
  call: ToolCall;
}

/** What the person typed, as a hook would have been told of it. */
export interface PastPrompt extends PastMoment {
  prompt: string;
}

/**
 * How a call ended. One that failed `ran`. One that was declined, denied or interrupted is `refused`. One that the
 * client itself found wrong or cancelled is `dropped`, and reached no hook.
 */
export type Ending = "ran" | "refused" | "dropped";

/** The end of an earlier call. */
export interface PastResult {
  callId: string;
  ending: Ending;
}

/** One thing that a transcript records. */
export type PastEntry = PastCall | PastPrompt | PastResult;

/** A client's records of past sessions. */
export interface Transcripts {
  /** The folders beneath which it keeps them. */
  folders(where: Surroundings): string[];
  /** Whether a file in such a folder is one, by its name. */
  isOne(path: string): boolean;
  /** An ask is a denial in this client. Prompts and results then change no stop, so its entries are only calls. */
  cannotAsk?: boolean;
  /** The entries in a transcript's lines; no calls if another client wrote it. */
  entriesIn(lines: AsyncIterable<string>): AsyncIterable<PastEntry>;
}

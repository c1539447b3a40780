// The statuses that relay.sh reads. No crash of Deno or of the shell gives one of them.
import type { Result } from "../runner/wired.ts";

/** Every status from this one up is an answer. */
export const ANSWERED = 32;

const NEXT = { fresh: 0, apart: 4, background: 8 };

/** From the resident process: it is ending, so start another. */
export const ENDING = 0;

/** From the resident process: this event is for a fresh one. */
export const DECLINED = 1;

/** From the resident process, added to a status: a line of output and a line of errors follow. */
export const WITH_TEXT = 32;

/** The status for a result. */
export function statusOf({ reply, next }: Result, startsResident = false): number {
  return ANSWERED + (reply.code ? 1 : 0) + (startsResident ? 2 : 0) + (next ? NEXT[next] : 0);
}

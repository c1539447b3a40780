// What relay.sh and the executable say to each other. A front takes any other text for a failure, so during an upgrade
// it never mistakes another version's response for a pass.
import type { Reply } from "../event/answer.ts";
import type { StageResult } from "../runner/wired.ts";

/** What a front sends to the resident process. */
export interface Request {
  /** Its environment, as `export -p` prints it. */
  exports: string;
  id: string;
  moment: string;
  hooks: string;
  folder: string;
  cwd: string;
  event: string;
}

/** A request's fields, in the order in which they are sent. Each ends with a NUL. */
export const FIELDS = ["exports", "id", "moment", "hooks", "folder", "cwd", "event"] as const;

/**
 * What the resident process sends back: the front's next step, and the reply if it judged the event. After `fresh` a
 * fresh process takes the event. `restart` is the same, but this process is ending, so the front starts another.
 */
export type Response =
  | { next: "done" | "privileged" | "background"; reply: Reply }
  | { next: "fresh" | "restart"; reply?: undefined };

/** A text as one line, for `printf %b`. */
function lineOf(text: string): string {
  return `${text.replaceAll("\\", "\\\\").replaceAll("\n", "\\n").replaceAll("\0", "")}\n`;
}

/** The line `ID NEXT`. With a reply, the line also has its exit code, and a line each of output and errors follow. */
export function residentResponse(id: string, { next, reply }: Response): string {
  return reply ? `${id} ${next} ${reply.code}\n${lineOf(reply.stdout)}${lineOf(reply.stderr)}` : `${id} ${next}\n`;
}

/** The line `NEXT CODE`, with `start` added if the front is to start the resident process. The output follows. */
export function freshResponse({ next, reply }: StageResult, startsResident: boolean): string {
  return `${next ?? "done"} ${reply.code}${startsResident ? " start" : ""}\n${reply.stdout}`;
}

/** The exit status by which the front of version 0.2 learns its next step. It never starts a resident process. */
export function statusForOldFront({ next, reply }: StageResult): number {
  if (next === "privileged") return 36;
  if (next === "background") return reply.code ? 41 : 40;
  return reply.code ? 33 : 32;
}

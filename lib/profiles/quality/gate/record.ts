import type { Context } from "../../../hook/hook.ts";
import { sessionPath } from "../../../state/folder.ts";
import { readState, updateSession } from "../../../state/json-file.ts";
import type { Coverage } from "./measure.ts";
import type { Signs } from "./signs.ts";
import type { Start } from "./start.ts";
import type { Fingerprints } from "./work.ts";

const KIND = "test-validator";

/** How a check ended. With no signs, it passed. */
export interface Result {
  signs?: Signs;
  coverage?: Pick<Coverage, "percent" | "lines">;
}

/** What a session knows of a checkout. */
export interface Standing {
  /** The files at the session's start, or when the gate last let a stop through. */
  settled: Fingerprints;
  start?: Start;
  /** For each check, the result that the session is not to blame for. */
  known: Record<string, Result>;
}

/** The gate's state for one session. */
export interface GateRecord {
  began?: number;
  /** By each checkout's root. */
  checkouts: Record<string, Standing>;
  /** The checkouts that were written to, apart from the session's first, and by whom: a subagent's id, or nothing. */
  writers: Record<string, string>;
  /** All that version 0.1 stored: one hash of the session's checkout. */
  settled?: string;
}

/** This session's record. */
export function readRecord(context: Context): GateRecord {
  const stored = readState<GateRecord>(context.files, sessionPath(context, KIND, context.event.session));
  return { checkouts: {}, writers: {}, ...stored };
}

/** Changes this session's record. */
export function changeRecord(context: Context, change: (record: GateRecord) => unknown): void {
  updateSession(context, KIND, context.event.session, { checkouts: {}, writers: {} }, change);
}

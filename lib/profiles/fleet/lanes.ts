// Which records go where, and whether any are due. This runs after every call, so it only looks at a few files.
import type { Workspace } from "../../rules/context.ts";
import { readState } from "../../state/json-file.ts";
import { opsFolder, sharedState } from "../ops/folder.ts";
import { databaseUrl } from "./membership.ts";
import { exportsLogs, telemetryEnv } from "./otlp/variables.ts";

/** One kind of record on its way to one place. Each lane has a queue of its own, so none waits for another. */
export interface Lane {
  records: "decisions" | "events";
  to: "database" | "collector";
  /** The SQLite file in which the records first appear. */
  source: string;
  /** The folder of the queue. It is shared by all who share the source. */
  folder: string;
}

/** How far a lane has come. */
export interface LaneState {
  /** The last record that was taken from the source, and how that file looked then. */
  cursor?: { id: number; time: number };
  seen?: string;
  /** The batches from `head` up to `tail` are waiting. */
  head: number;
  tail: number;
  /** Why the last try failed, and when to try again. `asked` is a wait that the receiver asked for. */
  failure?: { cause: string; count: number; retryAt: number; asked: boolean };
  /** Records that the receiver refused for good, since it last took a whole batch. */
  refused?: { cause: string; count: number };
}

/** The lanes that are set up here. */
export function lanesOf(where: Workspace): Lane[] {
  const lane = (records: Lane["records"], to: Lane["to"], source: string, { place }: Workspace): Lane => (
    { records, to, source, folder: `${place.stateDir}/fleet/${records}-${to}` }
  );
  const [log, events] = [`${where.place.stateDir}/log.db`, `${opsFolder(where)}/claudeops.db`];
  return [
    ...databaseUrl(where.env)
      ? [lane("decisions", "database", log, where), lane("events", "database", events, sharedState(where))]
      : [],
    ...exportsLogs(telemetryEnv(where)) ? [lane("decisions", "collector", log, where)] : [],
  ];
}

/** A lane's state, as it is on disk. */
export function stateOf({ files }: Workspace, { folder }: Lane): LaneState {
  return { head: 0, tail: 0, ...readState<Partial<LaneState>>(files, `${folder}/state.json`) };
}

/** Something that changes when the source is written to; undefined if there is no source yet. */
export function lookOf({ files }: Workspace, { source }: Lane): string | undefined {
  const main = files.stat(source);
  const journal = main && files.stat(`${source}-wal`);
  return main && `${main.modified} ${main.size} ${journal?.size ? `${journal.modified} ${journal.size}` : ""}`;
}

/** Whether records wait, and it is time to try. On what may be the `lastChance`, only the receiver's word delays it. */
export function isDue({ head, tail, failure }: LaneState, now: Date, lastChance: boolean): boolean {
  return head < tail && (!failure || failure.retryAt <= now.getTime() || (lastChance && !failure.asked));
}

/** Whether a lane has anything to take from its source, or to send. */
export function hasWork(where: Workspace, lane: Lane, lastChance: boolean): boolean {
  const state = stateOf(where, lane);
  return (lookOf(where, lane) ?? state.seen) !== state.seen || isDue(state, where.now(), lastChance);
}

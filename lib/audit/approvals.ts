// The asks that a person has said yes to. No client reports the answer, but a call that runs after an ask was approved.
import type { HookEvent } from "../event/event.ts";
import type { Context } from "../hook/hook.ts";
import { attempt } from "../host/files.ts";
import type { Surroundings } from "../place/place.ts";
import type { Scope } from "../rules/scopes.ts";
import { sessionPath } from "../state/folder.ts";
import { readState, updateSession, updateState } from "../state/json-file.ts";
import { quickHash } from "../state/quick-hash.ts";
import { timestamp } from "../text/format.ts";
import { markApproved } from "./log.ts";

/** One thing that a yes covers for the rest of a session. */
export interface Approval extends Scope {
  rule: string;
}

/** An ask whose call has not run yet. */
interface OpenAsk {
  /** Its entries in the log. */
  entries: number[];
  approvals: Approval[];
}

/** A session's record. */
export interface Approvals {
  session: string;
  /** By call. */
  open: Record<string, OpenAsk>;
  approved: (Approval & { since: string })[];
}

const KIND = "approvals";
// A declined ask stays open, as no event follows it.
const MOST_OPEN = 50;

function nameOfCall({ call, agent }: HookEvent): string {
  return call?.id || quickHash(JSON.stringify([agent?.id, call?.action]));
}

function recordOf(context: Context): Approvals | undefined {
  const path = sessionPath(context, KIND, context.event.session);
  return context.files.stat(path) && readState<Approvals>(context.files, path);
}

function update<R>(context: Context, change: (state: Approvals) => R): R {
  const { session } = context.event;
  return updateSession(context, KIND, session, { session, open: {}, approved: [] }, change);
}

/** Says whether the session has a yes for a scope. The record is read once, when it is first needed. */
export function approvalsOf(context: Context): (scope: Pick<Scope, "key">) => boolean {
  let keys: string[] | undefined;
  // With a damaged record Belay asks again, and reports the damage when it notes that ask.
  return ({ key }) => (keys ??= attempt(() => recordOf(context)?.approved.map((one) => one.key)) ?? []).includes(key);
}

/** Notes that a person is being asked about this call. Several hook processes may each add their part. */
export function noteAsk(context: Context, { entries, approvals }: OpenAsk): void {
  const call = nameOfCall(context.event);
  update(context, (state) => {
    // Without an id, an earlier ask under this name is that of another call, which was declined.
    const { [call]: same, ...others } = state.open;
    const earlier = context.event.call?.id || !entries.length ? same : undefined;
    state.open = Object.fromEntries(Object.entries(others).slice(1 - MOST_OPEN));
    state.open[call] = {
      entries: [...earlier?.entries ?? [], ...entries],
      approvals: [...earlier?.approvals ?? [], ...approvals],
    };
  });
}

/** Before a call that is not asked about: its running is no answer to an earlier ask about one like it. */
export function dropOpenAsk(context: Context): void {
  const call = nameOfCall(context.event);
  if (!context.event.call?.id && recordOf(context)?.open[call]) update(context, ({ open }) => delete open[call]);
}

/** After a call: if Belay had asked about it, the answer was yes. */
export async function noteAnswer(context: Context): Promise<void> {
  const { event } = context;
  const call = nameOfCall(event);
  // The clients whose calls have no id may report a refusal as a failure.
  if ((!event.call?.id && event.name !== "PostToolUse") || !recordOf(context)?.open[call]) return;
  const entries = update(context, ({ open, approved }) => {
    const { entries = [], approvals = [] } = open[call] ?? {};
    delete open[call];
    for (const one of approvals) {
      if (!approved.some(({ key }) => key === one.key)) approved.push({ ...one, since: timestamp(context.now()) });
    }
    return entries;
  });
  if (entries.length) await markApproved(context, entries);
}

function recordsIn({ files, place }: Surroundings, session?: string): [path: string, record: Approvals][] {
  const folder = `${place.stateDir}/${KIND}`;
  return files.list(folder).filter(({ name }) => name.endsWith(".json")).flatMap(({ name }) => {
    const record = readState<Approvals>(files, `${folder}/${name}`);
    return record && (!session || record.session === session) ? [[`${folder}/${name}`, record]] : [];
  });
}

/** What is remembered in the repository, or in one session, oldest first. */
export function rememberedIn(
  where: Surroundings,
  session?: string,
): (Approvals["approved"][0] & { session: string })[] {
  return recordsIn(where, session).flatMap(([, { session, approved }]) => approved.map((one) => ({ ...one, session })))
    .sort((a, b) => a.since.localeCompare(b.since));
}

/** Drops the approvals that `isMeant` picks, and gives them. */
export function forget(
  where: Surroundings,
  session: string | undefined,
  isMeant: (one: Approval) => boolean,
): Approval[] {
  return recordsIn(where, session).flatMap(([path, record]) =>
    updateState(where, path, record, (state) => {
      const dropped = state.approved.filter(isMeant);
      state.approved = state.approved.filter((one) => !isMeant(one));
      return dropped;
    })
  );
}

import { join, relative } from "@std/path";
import type { Context } from "../../hook/hook.ts";
import { attempt } from "../../host/files.ts";
import { fileName, timestamp } from "../../text/format.ts";
import { type JsonObject, parseObject, prettyJson } from "../../text/json.ts";
import { VERSION } from "../../version.ts";
import { agentName, evidenceFolders } from "./variables.ts";

const LIFE_SECONDS = 300;
const WRITER = "belay";

function lockPath(context: Context, agent: string): string {
  return join(evidenceFolders(context).records, "specialist-lock", `${fileName(agent)}-active.lock`);
}

function readLock(context: Context, agent: string): JsonObject | undefined {
  return parseObject(attempt(() => context.files.read(lockPath(context, agent))));
}

/** Shows other tools that a specialist is at work. */
export function writeLock(context: Context, agent: string): void {
  const [path, now] = [lockPath(context, agent), context.now()];
  context.files.write(
    path,
    prettyJson({
      agent,
      started_at: timestamp(now),
      epoch: Math.floor(now.getTime() / 1000),
      session_id: context.event.session,
      agent_id: context.event.agent?.id,
      lock_file: relative(context.place.repository, path),
      ttl_seconds: LIFE_SECONDS,
      written_by: `${WRITER} ${VERSION}`,
    }),
  );
}

/** Removes a specialist's lock, unless a later run of the same specialist has taken it over. */
export function removeLock(context: Context, agent: string): void {
  const holder = readLock(context, agent)?.agent_id;
  if (holder === undefined || holder === context.event.agent?.id) context.files.remove(lockPath(context, agent));
}

/** A lock that Belay wrote is for a subagent, whose own calls carry its type. So only a script's lock can vouch for a caller. */
function holdsLock(context: Context, agent: string): boolean {
  const lock = readLock(context, agent);
  const age = context.now().getTime() / 1000 - Number(lock?.epoch);
  if (age >= LIFE_SECONDS && !context.trial) attempt(() => context.files.remove(lockPath(context, agent)));
  return age > -60 && age < LIFE_SECONDS && !String(lock?.written_by).startsWith(WRITER);
}

/** Whether the caller is one of these agents: by the event's own word, else by a live lock, else by the two variables. */
export function isCallerAmong(context: Context, agents: readonly string[]): boolean {
  const { event, env } = context;
  if (event.agent) return agents.includes(agentName(event.agent.type));
  return agents.some((agent) => holdsLock(context, agent)) ||
    agents.includes(agentName(env.ADLC_ACTIVE_AGENT || env.ADLC_ACTIVE_SPECIALIST));
}

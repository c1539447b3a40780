import { hooksOf } from "../../hooks/mod.ts";
import { describeCall } from "../../lib/audit/call-text.ts";
import { eventOf, type HookEvent } from "../../lib/event/event.ts";
import type { Hook } from "../../lib/hook/hook.ts";
import { findPlace, type Place } from "../../lib/place/place.ts";
import type { Workspace } from "../../lib/rules/context.ts";
import { type Verdict, weigh } from "../../lib/runner/verdict.ts";
import { messageOf } from "../../lib/text/format.ts";
import { redact } from "../../lib/secret-detection/redact.ts";
import { objectionsTo } from "../trial.ts";
import { findTranscripts, pastCallsIn } from "./transcripts.ts";

/** A past call that would have been stopped. Its text is redacted, but may hold control characters. */
export interface ReplayRow extends Pick<Verdict, "decision" | "rule" | "subject" | "reason"> {
  time: string;
  project: string;
  session: string;
  client: string;
  /** The whole call. */
  call: string;
  hook: string;
  instead: string;
  transcript: string;
}

/** What to replay. */
export interface ReplayOptions {
  /** Transcripts, or folders of them. Default: all that the clients keep. */
  paths?: readonly string[];
  /** Profiles whose guards and packs to add to core's. They are added to the workspace's policy. */
  profiles?: readonly string[];
  /** Hears of each finished transcript. */
  progress?(done: number, transcripts: number, calls: number): void;
}

type Stop = Pick<ReplayRow, "decision" | "rule" | "subject" | "reason" | "hook"> & { instead?: string };

async function strongestStop(guards: readonly Hook[], event: HookEvent, where: Workspace): Promise<Stop | undefined> {
  try {
    const { objections, context } = await objectionsTo(event, guards, where);
    return weigh(objections, context).find(({ decision }) => decision !== "warn");
  } catch (error) {
    const subject = redact(messageOf(error), where.env);
    const reason = "Belay could not check this call.";
    return { decision: "deny", rule: "belay.limit", hook: guards[0].name, subject, reason };
  }
}

/** Judges past calls by the workspace's policy, each in the project where it was made. Rows are in time order. */
export async function replayRows(
  workspace: Workspace,
  { paths = [], profiles = [], progress }: ReplayOptions = {},
): Promise<{ calls: number; stopped: ReplayRow[] }> {
  const { policy, env } = workspace;
  for (const profile of profiles) policy.addProfile(profile);
  const guards = hooksOf(["core", ...profiles]).filter(({ guard, name }) => guard && policy.runs(name));
  const transcripts = findTranscripts(workspace, paths);
  const stopped: ReplayRow[] = [];
  // A resumed session repeats the calls of the one before.
  const seen = new Set<string>();
  for (const [index, transcript] of transcripts.entries()) {
    const places = new Map<string, Place>();
    let start: string | undefined;
    for await (const { call, client, session, time = "", ...past } of pastCallsIn(transcript)) {
      if (seen.has(call.id)) continue;
      seen.add(call.id || `${seen.size}`);
      start ??= past.cwd ?? workspace.place.project;
      const cwd = past.cwd ?? start;
      const place = places.get(cwd) ?? findPlace(workspace, cwd, start);
      places.set(cwd, place);
      const event = eventOf({ name: "PreToolUse", client, session, cwd, start, call });
      const stop = await strongestStop(guards, event, { ...workspace, place });
      if (!stop) continue;
      const { decision, rule, hook, subject, reason, instead = "" } = stop;
      const origin = { time, project: place.repository, session, client, transcript: transcript.path };
      stopped.push({ ...origin, decision, rule, hook, subject, reason, instead, call: describeCall(call, env) });
    }
    progress?.(index + 1, transcripts.length, seen.size);
  }
  return { calls: seen.size, stopped: stopped.sort((a, b) => (Date.parse(a.time) || 0) - (Date.parse(b.time) || 0)) };
}

import { hooksOf } from "../../hooks/mod.ts";
import { describeCall } from "../../lib/audit/call-text.ts";
import type { Engine } from "../../lib/engine.ts";
import type { Env } from "../../lib/env.ts";
import type { Workspace } from "../../lib/rules/context.ts";
import type { Verdict } from "../../lib/runner/verdict.ts";
import { asWired } from "../as-wired.ts";
import { type PastStop, stopsIn } from "./session.ts";
import { byTime, sessionsIn, type Step } from "./steps.ts";
import { findTranscripts } from "./transcripts.ts";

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

/** What a person would have met in past sessions. */
export interface Replay {
  calls: number;
  /** How many sessions made a call. */
  sessions: number;
  /** In time order. */
  stopped: ReplayRow[];
}

function rowOf({ step, verdict, repository }: PastStop, env: Env): ReplayRow {
  const { time, transcript, event: { session, client, call } } = step;
  const { decision, rule, hook, subject, reason, instead = "" } = verdict;
  const origin = { time, project: repository, session, client, transcript };
  return { ...origin, decision, rule, hook, subject, reason, instead, call: call ? describeCall(call, env) : "" };
}

/** Judges past calls by the workspace's policy, each in the project where it was made. */
export async function replayRows(
  workspace: Workspace & Engine,
  { paths = [], profiles = [], progress }: ReplayOptions = {},
): Promise<Replay> {
  const { policy, env } = workspace;
  for (const profile of profiles) policy.addProfile(profile);
  // In audit mode the question is what enforcing would stop.
  policy.audit = undefined;
  const hooks = asWired(hooksOf(["core", ...profiles]), workspace).filter((hook) =>
    hook.guard || hook.profiles.includes("core")
  );
  const transcripts = findTranscripts(workspace, paths);
  const [calls, sessions] = [new Set<string>(), new Set<string>()];
  // A resumed session repeats the calls of the one before.
  const isNew = ({ event: { call, session } }: Step): boolean => {
    if (!call) return true;
    if (calls.has(call.id)) return false;
    calls.add(call.id || `${calls.size}`);
    sessions.add(session);
    return true;
  };
  const stopped: ReplayRow[] = [];
  const onProgress = (done: number): void => progress?.(done, transcripts.length, calls.size);
  for await (const steps of sessionsIn(transcripts, onProgress)) {
    for (const stop of await stopsIn(steps.filter(isNew), hooks, workspace)) stopped.push(rowOf(stop, env));
  }
  onProgress(transcripts.length);
  return { calls: calls.size, sessions: sessions.size, stopped: stopped.sort(byTime) };
}

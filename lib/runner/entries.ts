import { describeCall } from "../audit/call-text.ts";
import { grantKeyOf } from "../audit/grant-key.ts";
import { fingerprintOf } from "../audit/grants.ts";
import type { NewLogEntry } from "../audit/log.ts";
import { isBeforeCall } from "../event/event.ts";
import type { Context } from "../hook/hook.ts";
import { redact } from "../secret-detection/redact.ts";
import { clip, timestamp } from "../text/format.ts";
import { holds, type Verdict } from "./verdict.ts";

const LONGEST_REASON = 2000;

/** What became of the call as a whole. */
interface Fate {
  granted: boolean;
  isAsked: boolean;
}

function outcomeOf(verdict: Verdict, { granted, isAsked }: Fate): Pick<NewLogEntry, "outcome" | "answer"> {
  if (verdict.paused) return { outcome: "allowed", answer: "paused" };
  if (verdict.audited) return { outcome: "audit" };
  if (verdict.remembered) return { outcome: "allowed", answer: "remembered" };
  if (granted && holds(verdict)) return { outcome: "allowed" };
  // An ask's answer is "no" until its call has run.
  return { outcome: "enforced", answer: isAsked && holds(verdict) ? "no" : undefined };
}

/** The log's entries for an event's verdicts. They share one time, by which readers know them for one call's. */
export async function entriesOf(verdicts: readonly Verdict[], context: Context, fate: Fate): Promise<NewLogEntry[]> {
  const { event, place, env } = context;
  const isCall = isBeforeCall(event.name);
  const shared = {
    time: timestamp(context.now()),
    session: event.session,
    fingerprint: isCall ? await fingerprintOf(context) : "",
    grantKey: isCall ? await grantKeyOf(context) : undefined,
    call: event.call && describeCall(event.call, env),
    kind: event.call?.action.kind,
    cwd: place.cwd,
    checkout: place.project,
    client: event.client,
  };
  return verdicts.map((verdict) => ({
    ...shared,
    ...outcomeOf(verdict, fate),
    hook: verdict.hook,
    rule: verdict.rule,
    decision: verdict.decision,
    subject: verdict.subject,
    reason: clip(verdict.reason, LONGEST_REASON),
    instead: redact(verdict.instead ?? "", env),
  }));
}

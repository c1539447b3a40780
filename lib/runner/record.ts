import { dropOpenAsk, noteAsk } from "../audit/approvals.ts";
import { describeCall } from "../audit/call-text.ts";
import { grantKeyOf } from "../audit/grant-key.ts";
import { fingerprintOf, isAllowable, useGrant } from "../audit/grants.ts";
import { appendToLog, type NewLogEntry, readLog } from "../audit/log.ts";
import { isBeforeCall } from "../event/event.ts";
import type { Context } from "../hook/hook.ts";
import { tellUser } from "../hook/outcome.ts";
import { clip, messageOf, timestamp } from "../text/format.ts";
import { redact } from "../secret-detection/redact.ts";
import { printable } from "../text/terminal.ts";
import { escalate } from "./escalate.ts";
import { denialText } from "./for-the-person.ts";
import type { Judgement } from "./judge.ts";
import { holds, type Verdict } from "./verdict.ts";

const LONGEST_REASON = 2000;
const [ENTRY_WAIT_MS, ENTRY_POLL_MS] = [2000, 20];

/**
 * Honours a person's grant, counts repeats, writes the log and tells the person. No failure here can undo a denial.
 * The `repeated` rules, which another installation records, get no second entry or alert.
 */
export async function record(judgement: Judgement, repeated: readonly string[] = []): Promise<void> {
  const { context, verdicts, messages } = judgement;
  const { event, policy } = context;
  const tolerating = async <T>(what: string, action: () => T | Promise<T>): Promise<T | undefined> => {
    try {
      return await action();
    } catch (error) {
      messages.push(tellUser(`Belay could not ${what}: ${messageOf(error)}`));
    }
  };
  const holding = verdicts.filter(holds);
  const isCall = isBeforeCall(event.name);
  const fingerprint = isCall ? await fingerprintOf(context) : "";
  const allowable = isCall && holding.length > 0 && holding.every(({ rule }) => isAllowable(policy, rule));
  const allowed = allowable &&
    await tolerating(
      "read its grants",
      () => useGrant(context, holding.map(({ rule }) => rule)),
    );
  if (allowed) judgement.verdicts = verdicts.filter((verdict) => !holding.includes(verdict));
  const stop = isCall && !allowed ? holding[0]?.decision : undefined;
  const counts = stop === "deny" ? await tolerating("count this denial", () => escalate(judgement)) : undefined;

  const own = verdicts.filter(({ rule }) => !repeated.includes(rule));
  const alerting = allowed ? [] : holding.filter((verdict) => own.includes(verdict));
  await tolerating("tell the operator", () => alertOperators(context, alerting));
  const grantKey = isCall ? await grantKeyOf(context) : undefined;
  const entries = own.map((verdict) => {
    const isHolding = holding.includes(verdict);
    const entry = {
      ...entryOf(verdict, context, fingerprint, verdict.remembered || (!!allowed && isHolding)),
      grantKey,
    };
    if (verdict.paused) return { ...entry, outcome: "allowed", answer: "paused" };
    // An ask's answer is "no" until its call has run.
    return { ...entry, answer: verdict.remembered ? "remembered" : stop === "ask" && isHolding ? "no" : undefined };
  });
  const ids = own.length ? await tolerating("write its log", () => appendToLog(context, entries)) : [];
  const idOf = (verdict: Verdict): number | undefined => ids?.[own.indexOf(verdict)];

  if (stop === "ask") {
    const approvals = holding.flatMap(({ rule, scopes = [] }) => scopes.map((scope) => ({ ...scope, rule })));
    await tolerating(
      "note this ask",
      () => noteAsk(context, { entries: holding.flatMap((one) => idOf(one) ?? []), approvals }),
    );
  } else if (isCall) await tolerating("read its record of asks", () => dropOpenAsk(context));

  if (stop !== "deny") return;
  const [denial] = holding;
  const isRepeated = repeated.includes(denial.rule);
  const entry = ids && allowable
    ? (isRepeated ? await tolerating("read its log", () => idFromOtherDelivery(context, fingerprint)) : idOf(denial)) ??
      ""
    : undefined;
  if (entry !== undefined) {
    holding.at(-1)?.notes.push(`Only a person can let it through, once: belay allow ${entry}`.trimEnd());
  }
  if (!isRepeated) {
    messages.unshift(tellUser(denialText(denial, { count: counts?.[denial.rule] ?? 1, entry }, context)));
  }
}

/** The client shows only one of two denials, so each needs the id. The other process may still be writing its entry. */
async function idFromOtherDelivery(context: Context, fingerprint: string): Promise<number | undefined> {
  const filter = { session: context.event.session, decision: "deny" };
  for (let waited = 0; waited < ENTRY_WAIT_MS; waited += ENTRY_POLL_MS) {
    const entry = (await readLog(context, filter)).findLast((one) => one.fingerprint === fingerprint);
    if (entry) return entry.id;
    await context.sleep(ENTRY_POLL_MS);
  }
}

async function alertOperators(context: Judgement["context"], verdicts: readonly Verdict[]): Promise<void> {
  for (const { alert: about, rule, subject, reason, notes } of verdicts) {
    const message = printable([`Denied by ${rule}: ${subject}.`, reason, ...notes].join(" "));
    for (const { operator } of context.catalog.profiles) {
      if (about) await operator?.alert(context, { title: `Belay denied a call: ${rule}`, ...about, message });
    }
  }
}

function entryOf(verdict: Verdict, context: Context, fingerprint: string, allowed: boolean): NewLogEntry {
  const { event, place, env } = context;
  const held = allowed ? "allowed" : "enforced";
  return {
    time: timestamp(context.now()),
    session: event.session,
    hook: verdict.hook,
    rule: verdict.rule,
    decision: verdict.decision,
    outcome: verdict.audited ? "audit" : held,
    subject: verdict.subject,
    fingerprint,
    call: event.call && describeCall(event.call, env),
    kind: event.call?.action.kind,
    reason: clip(verdict.reason, LONGEST_REASON),
    instead: redact(verdict.instead ?? "", env),
    cwd: place.cwd,
    checkout: place.project,
    client: event.client,
  };
}

import { describeCall } from "../audit/call-text.ts";
import { fingerprintOf, isAllowable, useGrant } from "../audit/grants.ts";
import { appendToLog, type NewLogEntry, readLog } from "../audit/log.ts";
import { callKey, isBeforeCall } from "../event/event.ts";
import type { Context } from "../hook/hook.ts";
import { tellUser } from "../hook/outcome.ts";
import { clip, messageOf, timestamp } from "../text/format.ts";
import { redact } from "../secret-detection/redact.ts";
import { printable } from "../text/terminal.ts";
import { escalate } from "./escalate.ts";
import type { Judgement } from "./judge.ts";
import type { Verdict } from "./verdict.ts";

const LONGEST_REASON = 2000;
const [ENTRY_WAIT_MS, ENTRY_POLL_MS] = [2000, 20];

/**
 * Honours a person's grant, counts repeats and writes the log. No failure here can undo a denial.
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
  const holding = verdicts.filter(({ decision, audited }) => decision !== "warn" && !audited);
  const isCall = isBeforeCall(event.name);
  const fingerprint = isCall ? await fingerprintOf(context) : "";
  const allowable = isCall && holding.length > 0 && holding.every(({ rule }) => isAllowable(policy, rule));
  const allowed = allowable &&
    await tolerating(
      "read its grants",
      () => useGrant(context, fingerprint, holding.map(({ rule }) => rule), callKey(event), context.now()),
    );
  if (allowed) judgement.verdicts = verdicts.filter((verdict) => !holding.includes(verdict));
  else if (isCall) await tolerating("count this denial", () => escalate(judgement));

  const own = verdicts.filter(({ rule }) => !repeated.includes(rule));
  const alerting = allowed ? [] : holding.filter((verdict) => own.includes(verdict));
  await tolerating("tell the operator", () => alertOperators(context, alerting));
  const entries = own.map((verdict) => entryOf(verdict, context, fingerprint, !!allowed && holding.includes(verdict)));
  const ids = own.length ? await tolerating("write its log", () => appendToLog(context, entries)) : [];
  if (ids && allowable && !allowed && holding[0].decision === "deny") {
    const id = repeated.includes(holding[0].rule)
      ? await tolerating("read its log", () => idFromOtherDelivery(context, fingerprint))
      : ids[own.indexOf(holding[0])];
    const hint = `belay allow ${id ?? ""}`.trimEnd();
    holding.at(-1)?.notes.push(`Only a person can let it through, once: ${hint}`);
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

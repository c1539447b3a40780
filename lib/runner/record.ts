import { describeCall } from "../audit/call-text.ts";
import { fingerprintOf, isAllowable, useGrant } from "../audit/grants.ts";
import { appendToLog } from "../audit/log.ts";
import { isBeforeCall } from "../event/event.ts";
import { tellUser } from "../hook/outcome.ts";
import { clip, messageOf, timestamp } from "../text/format.ts";
import { redact } from "../text/redact.ts";
import { escalate } from "./escalate.ts";
import type { Judgement } from "./judge.ts";

const LONGEST_REASON = 2000;

/** Honours a person's grant, counts repeats and writes the log. No failure here can undo a denial. */
export async function record(judgement: Judgement): Promise<void> {
  const { context, verdicts, messages } = judgement;
  const { event, policy, place } = context;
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
      () => useGrant(context, fingerprint, holding.map(({ rule }) => rule), event.call?.id ?? "", context.now()),
    );
  if (allowed) judgement.verdicts = verdicts.filter((verdict) => !holding.includes(verdict));
  else if (isCall) await tolerating("count this denial", () => escalate(judgement));

  for (const { alert: about, rule, subject, reason, notes } of allowed ? [] : holding) {
    const message = [`Denied by ${rule}: ${subject}.`, reason, ...notes].join(" ");
    if (!about) continue;
    for (const { operator } of context.catalog.profiles) {
      await tolerating(
        "tell the operator",
        () => operator?.alert(context, { title: `Belay denied a call: ${rule}`, ...about, message }),
      );
    }
  }
  const about = {
    call: event.call ? describeCall(event.call, context.env) : "",
    kind: event.call?.action.kind,
    cwd: place.cwd,
    checkout: place.project,
    client: event.client,
  };
  const ids = await tolerating("write its log", () =>
    appendToLog(
      context,
      verdicts.map((verdict) => ({
        time: timestamp(context.now()),
        session: event.session,
        hook: verdict.hook,
        rule: verdict.rule,
        decision: verdict.decision,
        outcome: verdict.audited ? "audit" : allowed && holding.includes(verdict) ? "allowed" : "enforced",
        subject: verdict.subject,
        fingerprint,
        reason: clip(verdict.reason, LONGEST_REASON),
        instead: redact(verdict.instead ?? "", context.env),
        ...about,
      })),
    ));
  if (ids && allowable && !allowed && holding[0].decision === "deny") {
    holding.at(-1)?.notes.push(
      `Only a person can let it through, once: belay allow ${ids[verdicts.indexOf(holding[0])]}`,
    );
  }
}

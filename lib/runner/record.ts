import { dropOpenAsk, noteAsk } from "../audit/approvals.ts";
import { fingerprintOf, isAllowable, useGrant } from "../audit/grants.ts";
import { appendToLog, readLog } from "../audit/log.ts";
import { isBeforeCall } from "../event/event.ts";
import type { Context } from "../hook/hook.ts";
import { tellUser } from "../hook/outcome.ts";
import { messageOf } from "../text/format.ts";
import { printable } from "../text/terminal.ts";
import { entriesOf } from "./entries.ts";
import { escalate } from "./escalate.ts";
import { denialText } from "./for-the-person.ts";
import type { Judgement } from "./judge.ts";
import { holds, type Verdict } from "./verdict.ts";

const [ENTRY_WAIT_MS, ENTRY_POLL_MS] = [2000, 20];

/** Runs a step of recording. Its failure is told to the user, and cannot undo a denial. */
async function tolerating<T>(judgement: Judgement, what: string, step: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await step();
  } catch (error) {
    judgement.messages.push(tellUser(`Belay could not ${what}: ${messageOf(error)}`));
  }
}

/** Notes what a yes would cover, for when the call runs. */
function recordAsk(context: Context, asks: readonly Verdict[], entries: number[]): void {
  const approvals = asks.flatMap(({ rule, scopes = [] }) => scopes.map((scope) => ({ ...scope, rule })));
  noteAsk(context, { entries, approvals });
}

/**
 * Honours a person's grant, counts repeats, writes the log and tells the person.
 * The `repeated` rules, which another installation records, get no second entry, alert or notice.
 */
export async function record(judgement: Judgement, repeated: readonly string[] = []): Promise<void> {
  const { context, verdicts, messages } = judgement;
  const isCall = isBeforeCall(context.event.name);
  const holding = verdicts.filter(holds);
  const rules = holding.map(({ rule }) => rule);
  const allowable = isCall && rules.length > 0 && rules.every((rule) => isAllowable(context.policy, rule));
  const granted = allowable && !!await tolerating(judgement, "read its grants", () => useGrant(context, rules));
  if (granted) judgement.verdicts = verdicts.filter((verdict) => !holds(verdict));
  const stop = isCall && !granted ? holding[0]?.decision : undefined;
  const counts = stop === "deny" ? await tolerating(judgement, "count this denial", () => escalate(judgement)) : {};

  const own = verdicts.filter(({ rule }) => !repeated.includes(rule));
  await tolerating(judgement, "tell the operator", () => alertOperators(context, granted ? [] : own.filter(holds)));
  const entries = await entriesOf(own, context, { granted, isAsked: stop === "ask" });
  const ids = own.length ? await tolerating(judgement, "write its log", () => appendToLog(context, entries)) : [];
  const holdingIds = ids?.filter((_, index) => holds(own[index])) ?? [];

  if (stop === "ask") {
    return await tolerating(judgement, "note this ask", () => recordAsk(context, holding, holdingIds));
  }
  if (isCall) await tolerating(judgement, "read its record of asks", () => dropOpenAsk(context));
  if (stop !== "deny") return;

  const [denial] = holding;
  const isOwn = own.includes(denial);
  let entry: number | "" | undefined;
  if (ids && allowable) {
    entry = (isOwn ? holdingIds[0] : await tolerating(judgement, "read its log", () => idFromOtherDelivery(context))) ??
      "";
    holding.at(-1)?.notes.push(`Only a person can let it through, once: belay allow ${entry}`.trimEnd());
  }
  if (isOwn) messages.unshift(tellUser(denialText(denial, { count: counts?.[denial.rule] ?? 1, entry }, context)));
}

/** The client shows only one of two denials, so each needs the id. The other process may still be writing its entry. */
async function idFromOtherDelivery(context: Context): Promise<number | undefined> {
  const fingerprint = await fingerprintOf(context);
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

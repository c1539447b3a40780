import { noteAnswer } from "../audit/approvals.ts";
import { endStreaks } from "../audit/violations.ts";
import type { Answer, Reply } from "../event/answer.ts";
import type { Client } from "../event/client.ts";
import { type HookEvent, isAfterCall, isBeforeCall, PROBE_SESSION } from "../event/event.ts";
import type { Hook } from "../hook/hook.ts";
import { once } from "../hook/once.ts";
import { tellUser } from "../hook/outcome.ts";
import { attempt } from "../host/files.ts";
import { messageOf } from "../text/format.ts";
import { answerOf } from "./answer.ts";
import { claim, type Delivery, standInIdFor, unsaid } from "./claims.ts";
import type { Engine } from "../engine.ts";
import { exceptionNotices } from "./exception-notices.ts";
import { hooksOfFirstRelease, loggedByFirstRelease } from "./first-release.ts";
import { withPasteableHints } from "./hints.ts";
import { type Judgement, judgePlan, type RunFilter } from "./judge.ts";
import { policyNotices } from "../policy-check/notice.ts";
import { planRuns, type RunPlan } from "./plan.ts";
import { record } from "./record.ts";
import type { Verdict } from "./verdict.ts";

function parse(input: string): unknown {
  try {
    return JSON.parse(input.replace(/^\uFEFF/, ""));
  } catch {
    // The parser's own message quotes the input, which may hold a secret.
    throw new Error(input.trim() ? "the event is not valid JSON" : "the event is empty");
  }
}

/** The rules whose verdicts another delivery of the event records. */
async function recordedElsewhere(judgement: Judgement, delivery: Delivery): Promise<string[]> {
  const rules = judgement.verdicts.map(({ rule }) => rule);
  // A log that cannot be read is reported when it is written.
  const logged = await loggedByFirstRelease(judgement, delivery).catch((): string[] => []);
  const own = claim(judgement.context, rules, delivery);
  return rules.filter((rule) => logged.includes(rule) || !own.includes(rule));
}

/** Records the verdicts and updates the denial streaks. For a call that passes, it opens no database. */
async function recordJudgement(judgement: Judgement, delivery?: Delivery): Promise<void> {
  const { context, hooks, verdicts } = judgement;
  const passed = hooks.map((hook) => hook.name).filter((name) =>
    !verdicts.some(({ hook, decision }) => hook === name && decision === "deny")
  );
  // A damaged record is reported with the next denial, and must not hold up a call that passes.
  if (isBeforeCall(context.event.name)) {
    attempt(() => endStreaks(context, passed));
    if (hooks.some((hook) => hook.guard)) judgement.messages.push(...await policyNotices(context));
  }
  judgement.messages.push(...exceptionNotices(context));
  if (isAfterCall(context.event.name)) {
    await noteAnswer(context).catch((error) => {
      judgement.messages.push(
        ...once(context, "answer", tellUser(`Belay could not note your answer: ${messageOf(error)}`)),
      );
    });
  }
  if (!verdicts.length) return;
  const repeated = delivery ? await recordedElsewhere(judgement, delivery) : [];
  await record(judgement, repeated);
  // Skip warnings that another installation has shown. Denials and asks are always repeated.
  const isSaid = ({ rule, decision }: Verdict): boolean =>
    repeated.includes(rule) && !!context.event.call && decision === "warn";
  judgement.verdicts = judgement.verdicts.filter((one) => !isSaid(one)).map((one) => withPasteableHints(one, context));
}

/** Runs a plan's hooks and records the result. Skips those that another delivery of the event has run. */
export async function answerPlan(plan: RunPlan, delivery?: Delivery, mayRun?: RunFilter): Promise<Answer> {
  const { context, runs } = plan;
  // Guards and core hooks run in every installation, since another process may die. They avoid double counting themselves.
  const always = (hook: Hook): boolean =>
    hook.profiles.includes("core") || (!!hook.guard && isBeforeCall(context.event.name));
  const names = runs.flatMap(({ hook }) => always(hook) ? [] : hook.name);
  if (delivery) context.event.standInId ??= standInIdFor(context, runs.map(({ hook }) => hook.name), delivery);
  const taken = names.length ? await hooksOfFirstRelease(context, delivery) : [];
  const own = delivery ? claim(context, names.filter((name) => !taken.includes(name)), delivery) : names;
  const mine = runs.filter(({ hook }) => always(hook) || own.includes(hook.name));
  const judgement = await judgePlan({ ...plan, runs: mine }, mayRun);
  if (delivery && context.event.call) judgement.messages = unsaid(context, judgement.messages, delivery);
  if (!context.trial) await recordJudgement(judgement, delivery);
  return answerOf(judgement);
}

/** The reply to an event's text, for the client that sent it. It never throws: a guard that cannot judge denies. */
export async function replyWith(
  answer: (event: HookEvent) => Promise<Answer>,
  { names, guards }: { names: string; guards: boolean },
  input: () => string,
  host: Engine,
): Promise<Reply> {
  const { clients } = host.catalog;
  const senderOf = (payload: unknown): Client => clients.find((client) => client.sent(payload, host.env)) ?? clients[0];
  let payload: unknown, event: HookEvent | undefined;
  try {
    payload = parse(input());
    const sender = senderOf(payload);
    event = await sender.readEvent(payload, host.env, host.files);
    return sender.reply(event, await answer(event), payload);
  } catch (error) {
    const reason = `Blocked by belay.error: \`${names}\`\nBelay could not check this call: ${messageOf(error)}.`;
    const notice = `Belay's ${names} failed, and the work goes on: ${messageOf(error)}`;
    const denies = guards && (!event || isBeforeCall(event.name));
    return senderOf(payload).reply(event, denies ? { hold: { decision: "deny", reason } } : { notice }, payload);
  }
}

/** The reply of some hooks to an event's text. */
export function respond(hooks: readonly Hook[], input: () => string, host: Engine, from?: Delivery): Promise<Reply> {
  return replyWith(
    async (event) => answerPlan(await planRuns(() => hooks, event, host, event.session === PROBE_SESSION), from),
    { names: hooks.map((hook) => hook.name).join(", "), guards: hooks.some((hook) => hook.guard) },
    input,
    host,
  );
}

import { endStreaks } from "../audit/violations.ts";
import type { Reply } from "../event/answer.ts";
import type { Client } from "../event/client.ts";
import { type HookEvent, isBeforeCall, PROBE_SESSION } from "../event/event.ts";
import type { Hook } from "../hook/hook.ts";
import { attempt } from "../host/files.ts";
import { messageOf } from "../text/format.ts";
import { answerOf } from "./answer.ts";
import type { Engine } from "./engine.ts";
import { judge, type Judgement } from "./judge.ts";

function parse(input: string): unknown {
  try {
    return JSON.parse(input);
  } catch {
    // The parser's own message quotes the input, which may hold a secret.
    throw new Error(input.trim() ? "the event is not valid JSON" : "the event is empty");
  }
}

/** A call that passes costs one look at the disk here, and opens no database. */
async function remember(judgement: Judgement): Promise<void> {
  const { context, hooks, verdicts } = judgement;
  const content = hooks.map((hook) => hook.name).filter((name) =>
    !verdicts.some(({ hook, decision }) => hook === name && decision === "deny")
  );
  // A damaged record is reported with the next denial, and must not hold up a call that passes.
  if (isBeforeCall(context.event.name)) attempt(() => endStreaks(context, content));
  if (verdicts.length) await (await import("./record.ts")).record(judgement);
}

/** The reply to an event's text. It never throws: a guard that cannot judge a call denies it. */
export async function respond(hooks: readonly Hook[], input: () => string, host: Engine): Promise<Reply> {
  const { clients } = host.catalog;
  const senderOf = (payload: unknown): Client => clients.find((client) => client.sent(payload, host.env)) ?? clients[0];
  let payload: unknown, event: HookEvent | undefined;
  try {
    payload = parse(input());
    event = senderOf(payload).readEvent(payload, host.env, host.files);
    const judgement = await judge(hooks, event, host, event.session === PROBE_SESSION);
    if (!judgement.context.trial) await remember(judgement);
    return senderOf(payload).reply(event, answerOf(judgement), payload);
  } catch (error) {
    const names = hooks.map((hook) => hook.name).join(", ");
    const denies = hooks.some((hook) => hook.guard) && (!event || isBeforeCall(event.name));
    return senderOf(payload).reply(
      event,
      denies
        ? {
          hold: {
            decision: "deny",
            reason: `Blocked by belay.error: \`${names}\`\nBelay could not check this call: ${messageOf(error)}.`,
          },
        }
        : { notice: `Belay's ${names} failed, and the work goes on: ${messageOf(error)}` },
      payload,
    );
  }
}

import type { Hook } from "../hook/hook.ts";
import type { Host } from "../host/mod.ts";
import { type Reply, toReply } from "../protocol/answer.ts";
import { type HookEvent, isBeforeCall, readEvent } from "../protocol/event.ts";
import { messageOf } from "../text/format.ts";
import { answerOf } from "./answer.ts";
import { judge } from "./judge.ts";

function parse(input: string): unknown {
  try {
    return JSON.parse(input);
  } catch {
    // The parser's own message quotes the input, which may hold a secret.
    throw new Error(input.trim() ? "the event is not valid JSON" : "the event is empty");
  }
}

/** The reply to an event's text. It never throws: a guard that cannot judge a call denies it. */
export async function respond(hooks: readonly Hook[], input: () => string, host: Host): Promise<Reply> {
  let event: HookEvent | undefined;
  try {
    event = readEvent(parse(input()));
    return toReply(event.name, answerOf(await judge(hooks, event, host)));
  } catch (error) {
    const names = hooks.map((hook) => hook.name).join(", ");
    const denies = hooks.some((hook) => hook.guard) && (!event || isBeforeCall(event.name));
    return toReply(
      event?.name,
      denies
        ? {
          hold: {
            decision: "deny",
            reason: `Blocked by belay.error: \`${names}\`\nBelay could not check this call: ${messageOf(error)}.`,
          },
        }
        : { notice: `Belay's ${names} failed, and the work goes on: ${messageOf(error)}` },
    );
  }
}

import { type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { tellUser } from "../lib/hook/outcome.ts";
import { hasDestination } from "../lib/profiles/ops/destination.ts";
import { emitEvents } from "../lib/profiles/ops/events.ts";
import { drain, isAnyWaiting, post } from "../lib/profiles/ops/outbox.ts";
import { remediations } from "../lib/profiles/ops/remediations.ts";
import { send } from "../lib/profiles/ops/send.ts";
import { runAlone } from "../lib/runner/main.ts";

const SENDING = { timeout: 20 };

function concerns(context: Context): boolean {
  const { env, event } = context;
  if (!hasDestination(env)) return false;
  // At a stop, verify-remediation may be about to post something.
  const mayBePosted = event.name === "Notification" || (event.name === "Stop" && remediations(context).length > 0);
  return mayBePosted || isAnyWaiting(context);
}

export const notify: Hook = {
  name: "notify",
  summary: "Sends the client's notifications, budget denials, failed checks and escalations to the operator.",
  profiles: ["ops"],
  // A headless client sends no Notification, so the outbox is emptied after each batch of calls and at the end.
  events: { Notification: SENDING, PostToolBatch: SENDING, Stop: SENDING, SessionEnd: SENDING },
  order: "last",
  permissions: [...LOCAL, "net", "run"],
  needs: ({ env }) => env.CLAUDEOPS_APPRISE_URLS && !env.BELAY_APPRISE_API_URL ? ["apprise"] : [],
  concerns,
  async handle(context) {
    if (!hasDestination(context.env)) return [];
    const { title, body } = context.event.notification;
    if (context.event.name === "Notification") {
      post(context, { title: title || "Claude Code", body: body || title || "(no text)" });
    }
    if (!isAnyWaiting(context)) return [];
    const failures = await drain(context, (notification) => send(context, notification));
    if (!failures.length) return [];
    const message = `Notification failed: ${failures.join("; ")}`;
    await emitEvents(context, [{ level: "warning", service: null, message }]);
    return [tellUser(message)];
  },
};

if (import.meta.main) await runAlone(notify);

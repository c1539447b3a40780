import { afterCalls, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { eventsOf } from "../lib/profiles/ops/describe.ts";
import { emitEvents } from "../lib/profiles/ops/events.ts";
import { runAlone } from "../lib/runner/main.ts";

export const eventEmit: Hook = {
  name: "event-emit",
  summary: "Records restarts, deployments, pull requests and notifications in the events table.",
  profiles: ["ops"],
  events: afterCalls("shell"),
  permissions: LOCAL,
  async handle(context) {
    const events = eventsOf(context);
    if (events.length) await emitEvents(context, events);
    return [];
  },
};

if (import.meta.main) await runAlone(eventEmit);

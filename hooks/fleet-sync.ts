import { afterCalls, type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { attempt } from "../lib/host/files.ts";
import { hasUnsent } from "../lib/profiles/fleet/copy.ts";
import { hasWork, type Lane, lanesOf, stateOf } from "../lib/profiles/fleet/lanes.ts";
import { LONGEST_WAIT } from "../lib/profiles/fleet/settings.ts";
import { sync } from "../lib/profiles/fleet/sync.ts";
import { runAlone } from "../lib/runner/main.ts";

const SENDING = { timeout: 2 * LONGEST_WAIT };

/** After these events there may be no other. */
function isLastChance({ event }: Context): boolean {
  return event.name === "Stop" || event.name === "SessionEnd";
}

/** A damaged queue is reported at the end, and costs no process before. */
function isBusy(context: Context, lane: Lane): boolean {
  const lastChance = isLastChance(context);
  const hasNews = (): boolean => {
    const { failure, refused } = stateOf(context, lane);
    return !!(failure ?? refused);
  };
  return attempt(() => hasWork(context, lane, lastChance) || (lastChance && hasNews())) ?? lastChance;
}

function concerns(context: Context): boolean {
  const lanes = context.trial ? [] : lanesOf(context);
  if (lanes.some((lane) => isBusy(context, lane))) return true;
  return isLastChance(context) && lanes.some(({ to }) => to === "database") && hasUnsent(context);
}

export const fleetSync: Hook = {
  name: "fleet-sync",
  summary: "Sends decisions and ops events to the fleet's database, and decisions to an OpenTelemetry collector.",
  profiles: ["fleet"],
  // A denied call has no event after it but that of its batch.
  events: {
    ...Object.fromEntries(Object.entries(afterCalls("shell")).map(([name, tools]) => [name, { ...tools, ...SENDING }])),
    PostToolBatch: SENDING,
    Stop: SENDING,
    SessionEnd: SENDING,
  },
  order: "last",
  permissions: [...LOCAL, "net"],
  background: true,
  concerns,
  async handle(context) {
    if (!concerns(context)) return [];
    return await sync(context, lanesOf(context), isLastChance(context));
  },
};

if (import.meta.main) await runAlone(fleetSync);

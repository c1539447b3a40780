import type { Context } from "../../hook/hook.ts";
import type { Section } from "../../hook/section.ts";
import { clip } from "../../text/format.ts";
import { allowanceOf, allStandings, describeStanding } from "./budgets.ts";
import { readEvents } from "./events.ts";
import { opsFolder } from "./folder.ts";
import { checkTcp, REFUSED } from "./network.ts";
import { budgetsAreShared } from "./shared-budgets.ts";
import { readLedger } from "./store.ts";

const PROBE_MS = 1800;

function budgets(context: Context): string[] {
  const usual = ["restart", "redeployment"].map((budget) => {
    const { limit, windowMs } = allowanceOf(context.policy, "", budget);
    return `${budget} ${limit} in ${windowMs / 3_600_000}h`;
  });
  if (budgetsAreShared(context)) return [`Budgets a service, for the whole fleet: ${usual.join(", ")}.`];
  const standings = allStandings(readLedger(context), context.policy, context.now().getTime());
  return [
    `Budgets a service: ${usual.join(", ")}.${standings.length ? " In use:" : " None is in use."}`,
    ...standings.map((one) => `- ${describeStanding(one)}`),
  ];
}

async function events(context: Context): Promise<string[]> {
  const lines = (await readEvents(context, 10)).map(({ created_at, level, service, message }) =>
    clip(`- ${created_at} ${level}${service ? ` ${service}` : ""}: ${message}`.replace(/\s+/g, " "), 240)
  );
  return lines.length ? ["Latest events:", ...lines] : ["No events yet."];
}

function hosts({ policy }: Context): Promise<string[]> {
  return Promise.all(
    policy.settings("session-context").hosts.map(async (host) => {
      const { state, saw } = await checkTcp(host, PROBE_MS);
      const found = state === "healthy"
        ? "reachable"
        : saw.endsWith(REFUSED)
        ? "up, but the port is closed"
        : "unreachable";
      return `Host ${host}: ${found}`;
    }),
  );
}

/** Budgets, events and hosts. */
export const OPS_SECTION: Section = {
  profile: "ops",
  title: "Operations",
  inUse: (context) =>
    !!(context.env.CLAUDEOPS_STATE_DIR || context.files.stat(`${opsFolder(context)}/cooldown.json`) ||
      context.policy.settings("session-context").hosts.length),
  parts: [budgets, events, hosts],
};

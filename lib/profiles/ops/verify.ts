import type { Context } from "../../hook/hook.ts";
import { objection, type Outcome, tellUser } from "../../hook/outcome.ts";
import { gatePassed, mayHoldStop } from "../../hook/rounds.ts";
import { sessionPath } from "../../state/folder.ts";
import { readState, updateSession } from "../../state/json-file.ts";
import { redact } from "../../text/redact.ts";
import { serviceActions } from "./actions.ts";
import { checkHealth } from "./health.ts";
import { noteCheck } from "./ledger.ts";
import { alert } from "./outbox.ts";
import { type Probe, probeFor } from "./probes.ts";
import { peekLedger, updateLedger } from "./store.ts";
import type { Health } from "./types.ts";

interface Remediation {
  service: string;
  probe: Probe;
}

const KIND = "remediations";
const RETRY_MS = 1000;

/** The longest grace period, in seconds. The hook's timeout is set above it. */
export const LONGEST_GRACE = 240;

function replace(context: Context, services: readonly string[], added: readonly Remediation[] = []): void {
  updateSession(context, KIND, context.event.session, { list: [] as Remediation[] }, (state) => {
    state.list = [...state.list.filter(({ service }) => !services.includes(service)), ...added];
  });
}

/** Notes the services that a call remediated, failed or not. */
export function noteRemediations(context: Context): void {
  const { effects, policy, place, env } = context;
  const probes = new Map(
    serviceActions(effects, policy).filter(({ budget }) => budget).map((action) => {
      const probe = probeFor(action, effects, place.home);
      return [action.service, { ...probe, tool: probe.tool.map((word) => redact(word, env)) }];
    }),
  );
  if (probes.size) replace(context, [...probes.keys()], [...probes].map(([service, probe]) => ({ service, probe })));
}

/** Checks services side by side, each until it is healthy or the grace period is over, and counts the results. */
async function check(
  context: Context,
  list: readonly Remediation[],
  graceMs: number,
): Promise<(Remediation & Health & { reset: boolean })[]> {
  const { checks } = context.policy.settings("verify-remediation");
  const deadline = performance.now() + graceMs;
  const results = await Promise.all(list.map(async ({ service, probe }) => {
    for (;;) {
      const health = await checkHealth(
        context,
        probe,
        Object.hasOwn(checks, service) ? checks[service] : undefined,
        context.place.project,
      );
      if (health.state !== "unhealthy" || performance.now() >= deadline) return { service, probe, ...health };
      await context.sleep(Math.min(RETRY_MS, graceMs));
    }
  }));
  return updateLedger(
    context,
    (ledger) =>
      results.map((one) => ({ ...one, reset: noteCheck(ledger, one.service, one.probe, one.state === "healthy") })),
    { despiteDamage: true },
  );
}

/** Looks again at services that were healthy once. A second healthy check gives them their budgets back. */
export async function recheck(context: Context): Promise<void> {
  const { healthy } = peekLedger(context);
  if (healthy.length) await check(context, healthy, 0);
}

/** Holds the stop while a service that this session remediated is unhealthy, a bounded number of times. */
export async function verifyOnStop(context: Context): Promise<Outcome> {
  const list =
    readState<{ list: Remediation[] }>(context.files, sessionPath(context, KIND, context.event.session))?.list ?? [];
  if (!list.length) return [];
  const { grace, max_rounds } = context.policy.settings("verify-remediation");
  const results = await check(context, list, Math.min(grace, LONGEST_GRACE) * 1000);
  const failing = results.filter(({ state }) => state === "unhealthy");
  const unknown = results.filter(({ state }) => state === "unknown");
  const holds = failing.length > 0 && mayHoldStop(context, "verify-remediation", max_rounds);
  replace(
    context,
    [...results.filter(({ reset }) => reset), ...unknown, ...holds ? [] : failing].map(({ service }) => service),
  );
  const notices = unknown.map(({ service, saw }) => tellUser(`Belay could not verify ${service}: ${saw}.`));
  const seen = failing.map(({ service, saw }) => `${service} is not healthy: ${saw}`).join("\n");
  if (holds) {
    return [
      ...notices,
      objection("ops.unhealthy", failing.map(({ service }) => service).join(", "), { reason: seen }),
    ];
  }
  gatePassed(context, "verify-remediation");
  for (const { service, saw } of failing) {
    const message = `Verification failed for ${service} after ${max_rounds} rounds: ${saw}`;
    notices.push(tellUser(message));
    await alert(context, `${service} needs a person`, { level: "critical", service, message }).catch((error) =>
      notices.push(tellUser(String(error)))
    );
  }
  return notices;
}

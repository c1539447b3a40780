import type { Context } from "../../hook/hook.ts";
import { objection, type Outcome, tellUser } from "../../hook/outcome.ts";
import { gatePassed, mayHoldStop } from "../../hook/rounds.ts";
import { checkHealth } from "./health.ts";
import { noteCheck } from "./ledger.ts";
import { alert } from "./outbox.ts";
import { LONGEST_GRACE, type Remediation, remediations, replaceRemediations } from "./remediations.ts";
import { peekLedger, updateLedger } from "./store.ts";
import type { Health } from "./types.ts";

const RETRY_MS = 1000;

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
  await check(context, peekLedger(context).healthy, 0);
}

/** Holds the stop while a service that this session remediated is unhealthy, a bounded number of times. */
export async function verifyOnStop(context: Context): Promise<Outcome> {
  const list = remediations(context);
  const { grace, max_rounds } = context.policy.settings("verify-remediation");
  const results = await check(context, list, Math.min(grace, LONGEST_GRACE) * 1000);
  const failing = results.filter(({ state }) => state === "unhealthy");
  const unknown = results.filter(({ state }) => state === "unknown");
  const holds = failing.length > 0 && mayHoldStop(context, "verify-remediation", max_rounds, "ops.unhealthy");
  replaceRemediations(
    context,
    [...results.filter(({ reset }) => reset), ...unknown, ...holds ? [] : failing].map(({ service }) => service),
  );
  const notices = unknown.map(({ service, saw }) => tellUser(`${service} is not verified: ${saw}.`));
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

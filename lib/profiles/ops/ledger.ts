import type { JsonObject } from "../../text/json.ts";
import type { Probe } from "./probes.ts";

/** One use of a budget. */
export interface Attempt {
  service: string;
  budget: string;
  /** Milliseconds since the epoch, to the second. */
  time: number;
  /** `reserved` is before the call has run. `imported` was found in cooldown.json. */
  state: "reserved" | "ran" | "failed" | "imported";
  call?: string;
  /** The session and subagent that made the call. */
  owner?: string;
  /** A stop, whose start is free. `startedBy` is the call that used that. */
  stopped?: boolean;
  startedBy?: string;
  finished?: number;
  /** The time in the agent's own record of this attempt, once one is seen. */
  echo?: number;
  /** The other keys of its record in cooldown.json. */
  details?: JsonObject;
}

/** Belay's own record of budgets. The agent may write cooldown.json, but not this. */
export interface Ledger {
  version: 1;
  attempts: Attempt[];
  /** Services whose last check was healthy, and how to check them again. */
  healthy: { service: string; probe: Probe }[];
}

/** The attempts of one service on one budget, oldest first. */
export function attemptsOf(ledger: Ledger, service: string, budget: string): Attempt[] {
  return ledger.attempts.filter((attempt) => attempt.service === service && attempt.budget === budget).sort((a, b) =>
    a.time - b.time
  );
}

/** Gives a service its full budgets again. */
export function resetService(ledger: Ledger, service: string): void {
  ledger.attempts = ledger.attempts.filter((attempt) => attempt.service !== service);
  ledger.healthy = ledger.healthy.filter((entry) => entry.service !== service);
}

/** Notes a check that Belay made. The second healthy one in a row resets the service; this says whether it did. */
export function noteCheck(ledger: Ledger, service: string, probe: Probe, isHealthy: boolean): boolean {
  const resets = isHealthy && ledger.healthy.some((entry) => entry.service === service);
  ledger.healthy = ledger.healthy.filter((entry) => entry.service !== service);
  if (resets) resetService(ledger, service);
  else if (isHealthy) ledger.healthy.push({ service, probe });
  return resets;
}

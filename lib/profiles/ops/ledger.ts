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
  /** It was not found to fit the budget, so its call is checked anew if it comes again. */
  unapproved?: boolean;
  /** A stop, from which the service may be brought back for nothing. `startedBy` is the call that does that. */
  stopped?: boolean;
  startedBy?: string;
  /** The owner of that call. */
  starter?: string;
  finished?: number;
  /** The time in the agent's own record of this attempt, once one is seen. */
  echo?: number;
  /** The other keys of its record in cooldown.json. */
  details?: JsonObject;
  /** Its name in a ledger that several machines share, and the machine that entered it there. */
  id?: string;
  host?: string;
  /** How it stood there when it was last seen. */
  shared?: Progress;
}

/** The call behind an attempt, and how far that has come. */
export type Progress = Pick<Attempt, "state" | "call" | "owner" | "unapproved" | "stopped" | "startedBy" | "starter">;

/** Belay's own record of budgets. The agent may write cooldown.json, but not this. */
export interface Ledger {
  version: 1;
  attempts: Attempt[];
  /** Services whose last check was healthy, and how to check them again. */
  healthy: { service: string; probe: Probe }[];
  /** Its own name in a shared ledger, once it is a copy of one. */
  origin?: string;
  /** When services were last started here, which ends the stops that other machines made. */
  started?: Record<string, number>;
  /** Attempts that were taken out here, and are still to be taken out of the shared ledger. */
  dropped?: { service: string; id: string }[];
  /** For each service, when its attempts were last read from there, by that ledger's clock. */
  readAt?: Record<string, number>;
}

/** The attempts of one service on one budget, oldest first. */
export function attemptsOf(ledger: Ledger, service: string, budget: string): Attempt[] {
  return ledger.attempts.filter((attempt) => attempt.service === service && attempt.budget === budget).sort((a, b) =>
    a.time - b.time
  );
}

/** Takes attempts out of the ledger. */
export function dropAttempts(ledger: Ledger, isDropped: (attempt: Attempt) => boolean): void {
  for (const { service, id } of ledger.attempts.filter(isDropped)) {
    if (id) (ledger.dropped ??= []).push({ service, id });
  }
  ledger.attempts = ledger.attempts.filter((attempt) => !isDropped(attempt));
}

/** Gives a service its full budgets again. */
export function resetService(ledger: Ledger, service: string): void {
  dropAttempts(ledger, (attempt) => attempt.service === service);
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

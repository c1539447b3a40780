import type { Policy } from "../../policy/policy.ts";
import { timestamp } from "../../text/format.ts";
import { attemptsOf, type Ledger } from "./ledger.ts";

/** Where a service stands with one budget. */
export interface Standing {
  service: string;
  budget: string;
  used: number;
  limit: number;
  window: string;
  /** When the oldest attempt leaves the window. */
  resetsAt: string | null;
  /** When one more attempt fits; null if one fits now, or never will. */
  nextAllowed: string | null;
  /** In a fleet: the machines that made the attempts. */
  hosts?: string[];
}

const DAY = 86_400;

/** A service's limit and window for a budget: its own, else the budget's, else the default. */
export function allowanceOf(policy: Policy, service: string, budget: string): { limit: number; windowMs: number } {
  const { budgets, services } = policy.settings("cooldown-guard");
  const usual = budget === "restart" ? { limit: 2, window: DAY / 6 } : { limit: 1, window: DAY };
  const { limit, window } = { ...usual, ...budgets[budget], ...services[service]?.[budget] };
  return { limit, windowMs: window * 1000 };
}

/** How long an attempt stays on record, in milliseconds. */
export function keptFor(policy: Policy, service: string, budget: string): number {
  return Math.max(2 * DAY * 1000, allowanceOf(policy, service, budget).windowMs);
}

/** How long any attempt stays on record, in milliseconds. */
export function longestKept(policy: Policy): number {
  const { budgets, services } = policy.settings("cooldown-guard");
  const allowances = [budgets, ...Object.values(services)].flatMap((byBudget) => Object.values(byBudget));
  return Math.max(2 * DAY, ...allowances.map(({ window = 0 }) => window)) * 1000;
}

/** A service's standing, within the sliding window that ends now. */
export function standingOf(ledger: Ledger, policy: Policy, service: string, budget: string, now: number): Standing {
  const { limit, windowMs } = allowanceOf(policy, service, budget);
  const counted = attemptsOf(ledger, service, budget).filter(({ time }) => time + windowMs > now);
  const ends = counted.map(({ time }) => time + windowMs);
  const hosts = [...new Set(counted.flatMap(({ host }) => host ?? []))];
  const at = (end: number | undefined): string | null => end === undefined ? null : timestamp(end);
  const window = windowMs % 3_600_000 ? `${windowMs / 60_000}m` : `${windowMs / 3_600_000}h`;
  return {
    service,
    budget,
    used: ends.length,
    limit,
    window,
    resetsAt: at(ends[0]),
    nextAllowed: at(ends[ends.length - Math.ceil(limit)]),
    ...hosts.length && { hosts },
  };
}

/** The standing of each service that has used some of a budget. */
export function allStandings(ledger: Ledger, policy: Policy, now: number): Standing[] {
  const groups = Map.groupBy(ledger.attempts, ({ service, budget }) => `${service}\0${budget}`);
  return [...groups.values()]
    .map((attempts) => standingOf({ ...ledger, attempts }, policy, attempts[0].service, attempts[0].budget, now))
    .filter(({ used }) => used > 0).sort((a, b) =>
      b.used / b.limit - a.used / a.limit || a.service.localeCompare(b.service)
    );
}

/** A standing in one line. */
export function describeStanding(standing: Standing): string {
  const { service, budget, used, limit, window, resetsAt, nextAllowed, hosts } = standing;
  const outlook = nextAllowed
    ? `none left; next allowed at ${nextAllowed}`
    : `${Math.max(0, limit - used)} left${resetsAt ? `; one comes back at ${resetsAt}` : ""}`;
  return `${service}: ${used}/${limit} ${budget}s in the last ${window}${
    hosts ? ` (by ${hosts.join(", ")})` : ""
  }, ${outlook}`;
}

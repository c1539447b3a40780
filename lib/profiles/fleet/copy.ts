// The local ledger is a copy of the fleet's, by this host's clock. The ops hooks change it as they always do, and each
// attempt remembers how the server last had it. So a change waits there, through any outage, until it is sent.
import { attempt } from "../../host/files.ts";
import type { Workspace } from "../../rules/context.ts";
import { LONGEST_NAME } from "../ops/actions.ts";
import { type Attempt, attemptsOf, type Ledger, type Progress } from "../ops/ledger.ts";
import { peekLedger } from "../ops/store.ts";

const PROGRESS = ["state", "call", "owner", "unapproved", "stopped", "startedBy", "starter"] as const;
// A reading that is older than this was not overtaken: the server's clock was set back.
const OVERTAKEN_MS = 60_000;

/** The part of an attempt that changes, and that all hosts share. */
export function progressOf(attempt: Progress): Progress {
  return Object.fromEntries(PROGRESS.map((key) => [key, attempt[key]])) as Progress;
}

/** What differs in an attempt from how it was `before`. */
export function changesIn(attempt: Progress, before: Progress | undefined): Partial<Progress> {
  return Object.fromEntries(PROGRESS.filter((key) => attempt[key] !== before?.[key]).map((key) => [key, attempt[key]]));
}

/** Whether two states of an attempt differ. */
export function differs(attempt: Progress, before: Progress | undefined): boolean {
  return PROGRESS.some((key) => attempt[key] !== before?.[key]);
}

/** The services of which this host knows something that the fleet does not. */
export function unsentServices({ attempts, dropped = [], started = {} }: Ledger): string[] {
  const changed = attempts.filter((attempt) => differs(attempt, attempt.shared));
  const names = new Set([...[...changed, ...dropped].map(({ service }) => service), ...Object.keys(started)]);
  // A name in cooldown.json that no command could have, and that the server would refuse, stays local.
  return [...names].filter((name) => name.length <= LONGEST_NAME && name.isWellFormed() && !name.includes("\0"));
}

/** Whether this host has changes to the budgets that are still to be sent. */
export function hasUnsent(where: Workspace): boolean {
  return where.policy.runs("fleet-budget") && !!attempt(() => unsentServices(peekLedger(where)).length);
}

/** Names the ledger and its attempts. Hosts that were given the same cooldown.json give its records the same names. */
export function nameAll(ledger: Ledger): void {
  ledger.origin ??= crypto.randomUUID();
  for (const attempt of ledger.attempts.filter(({ id }) => !id)) {
    const taken = new Set(attemptsOf(ledger, attempt.service, attempt.budget).map(({ id }) => id));
    let twins = 0;
    const name = (): string => `${attempt.budget}/${attempt.time}/${twins}`;
    while (taken.has(name())) twins++;
    attempt.id = attempt.call ? crypto.randomUUID() : name();
  }
}

/** Whether two entries are about the same attempt. */
export function isSame(one: { service: string; id?: string }, other: { service: string; id?: string }): boolean {
  return one.id === other.id && one.service === other.service;
}

/** The fleet's attempts with the changes that this host has made to some services. Its clock is `lagMs` behind. */
export function withChanges(shared: Attempt[], local: Ledger, services: readonly string[], lagMs: number): Attempt[] {
  const all = shared.filter((attempt) => !local.dropped?.some((one) => isSame(one, attempt)));
  for (const own of local.attempts.filter(({ id, service }) => id && services.includes(service))) {
    const known = all.find((attempt) => isSame(attempt, own));
    if (known) Object.assign(known, changesIn(own, own.shared));
    // One that the server had, and has no more, was reset by another host.
    else if (!own.shared) {
      all.push({ ...own, time: own.time + lagMs, unapproved: own.state === "reserved" || undefined });
    }
  }
  for (const stop of all.filter(({ stopped, state }) => stopped && state !== "reserved")) {
    if (stop.time <= (local.started?.[stop.service] ?? -Infinity) + lagMs) stop.stopped = false;
  }
  return all;
}

/** What came of an exchange with the server. */
export interface Exchange {
  /** The local ledger as it was sent. */
  sent: Ledger;
  /** The attempts that were committed, at the server's time `now`. */
  attempts: readonly Attempt[];
  now: number;
  lagMs: number;
}

function copyAttempts(ledger: Ledger, service: string, { sent, attempts, lagMs }: Exchange): void {
  const asSent = (own: Attempt): Attempt | undefined => sent.attempts.find((one) => one.id && isSame(one, own));
  ledger.attempts = ledger.attempts.filter((own) =>
    own.service !== service || attempts.some((one) => isSame(one, own)) || !(own.shared || asSent(own))
  );
  for (const attempt of attempts.filter((one) => one.service === service)) {
    const shared = progressOf(attempt);
    const own = ledger.attempts.find((one) => isSame(one, attempt));
    // Another process may have made an exchange since, and then what was sent is no longer the last that was seen.
    const seen = own && (own.shared && differs(own.shared, asSent(own)?.shared) ? own.shared : asSent(own));
    if (own) Object.assign(own, shared, changesIn(own, seen), { shared, host: attempt.host });
    else if (!ledger.dropped?.some((one) => isSame(one, attempt))) {
      ledger.attempts.push({ ...attempt, time: attempt.time - lagMs, shared });
      ledger.healthy = ledger.healthy.filter((one) => one.service !== service);
    }
  }
}

/** Brings the copy of a service up to date. What was changed here during the exchange stays, to be sent later. */
export function takeIn(ledger: Ledger, service: string, exchange: Exchange): void {
  const { sent, now } = exchange;
  const behind = (ledger.readAt?.[service] ?? 0) - now;
  if (behind > 0 && behind < OVERTAKEN_MS) return;
  copyAttempts(ledger, service, exchange);
  ledger.dropped = ledger.dropped?.filter((one) =>
    one.service !== service || !sent.dropped?.some((other) => isSame(one, other))
  );
  if (ledger.started?.[service] === sent.started?.[service]) delete ledger.started?.[service];
  const recent = Object.entries(ledger.readAt ?? {}).filter(([, time]) => now - time < OVERTAKEN_MS);
  ledger.readAt = Object.fromEntries([...recent, [service, now]]);
}

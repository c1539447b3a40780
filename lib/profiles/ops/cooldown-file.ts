import { timestamp } from "../../text/format.ts";
import { isObject, type JsonObject } from "../../text/json.ts";
import { type Attempt, attemptsOf, type Ledger } from "./ledger.ts";

const HOUR = 3_600_000;

// Claude Ops has three shapes for a service: records, bare timestamps, and a count with the last time.
const KEYS = [
  {
    budget: "restart",
    records: "restarts",
    times: "restart_timestamps",
    count: "restart_count_4h",
    last: "last_restart",
    span: 4 * HOUR,
  },
  {
    budget: "redeployment",
    records: "redeployments",
    times: "redeployment_timestamps",
    count: "redeployment_count_24h",
    last: "last_redeployment",
    span: 24 * HOUR,
  },
];

// How soon after an attempt a record in the file is taken for the agent's own note of it.
const ECHO_BEFORE = 60_000;
const ECHO_AFTER = 15 * 60_000;

/** What is wrong with the shape of cooldown.json, if anything. */
export function faultIn({ services = {} }: JsonObject): string | undefined {
  if (!isObject(services)) return 'has a "services" that is not an object';
  for (const [name, entry] of Object.entries(services)) {
    const isSound = isObject(entry) &&
      KEYS.every(({ records, times }) => Array.isArray(entry[records] ?? []) && Array.isArray(entry[times] ?? []));
    if (!isSound) return `has an entry for "${name}" in no known shape`;
  }
}

/** A time without a zone is UTC. One that cannot be read counts as now, never as absent. */
export function readTime(value: unknown, now: number): number {
  const text = String(value).trim().replace(" ", "T");
  const time = typeof value === "number"
    ? value * (value < 1e11 ? 1000 : 1)
    : /^\d{4}-/.test(text)
    ? Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text)
    : NaN;
  return Math.floor((Math.abs(time) < 1e14 ? time : now) / 1000) * 1000;
}

/** Adds to the ledger each record in the file that it does not already hold. */
export function importRecords(ledger: Ledger, file: JsonObject, now: number): void {
  for (const [service, entry] of Object.entries(file.services ?? {}) as [string, JsonObject][]) {
    for (const { budget, records, times, count, last, span } of KEYS) {
      const counted = Math.min(Number(entry[count] ?? (entry[last] ? 1 : 0)) || 0, 100);
      const found = [entry[records] ?? [], entry[times] ?? [], counted ? [entry[last]] : []].flat()
        .map((record): JsonObject => isObject(record) ? record : { timestamp: record });
      const known = attemptsOf(ledger, service, budget);
      const add = (time: number, details?: JsonObject): number =>
        ledger.attempts.push({ service, budget, time, state: "imported", details });
      const unseen = new Set(known);
      const foreign = found.filter((record) => {
        const same = [...unseen].find(({ time }) => time === readTime(record.timestamp, now));
        return !(same && unseen.delete(same));
      });
      const echoed = new Set<Attempt>();
      for (const { timestamp: written, ...details } of foreign) {
        const time = readTime(written, now);
        const original = known.findLast((attempt) => !echoed.has(attempt) && isEcho(attempt, time));
        if (original) echoed.add(Object.assign(original, { echo: time, details: { ...details, ...original.details } }));
        else add(time, details);
      }
      const latest = readTime(entry[last], now);
      const present = attemptsOf(ledger, service, budget).filter(({ time }) => time > latest - span).length;
      for (let missing = counted - present; missing > 0; missing--) add(latest);
    }
  }
}

function isEcho({ state, echo, time, finished = time }: Attempt, recorded: number): boolean {
  if (echo !== undefined) return echo === recorded;
  return state !== "imported" && recorded >= time - ECHO_BEFORE && recorded <= finished + ECHO_AFTER;
}

/** The file in its canonical shape, with one record for each attempt. Unknown keys are kept. */
export function canonical(ledger: Ledger, file: JsonObject): JsonObject {
  const before = new Map(Object.entries(file.services ?? {}) as [string, JsonObject][]);
  const names = new Set([...before.keys(), ...ledger.attempts.map(({ service }) => service)]);
  const services = [...names].map((service) => {
    const entry = { ...before.get(service) };
    for (const { budget, records, times, count, last } of KEYS) {
      for (const key of [times, count, last]) delete entry[key];
      entry[records] = attemptsOf(ledger, service, budget).map(({ time, state, details }) => ({
        timestamp: timestamp(time),
        success: state === "ran" || state === "imported",
        ...details,
      }));
    }
    return [service, { ...entry, consecutive_healthy: ledger.healthy.filter((one) => one.service === service).length }];
  });
  return { last_run: null, last_daily_digest: null, ...file, services: Object.fromEntries(services) };
}

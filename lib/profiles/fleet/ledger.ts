import type { Workspace } from "../../rules/context.ts";
import { allStandings, longestKept, type Standing } from "../ops/budgets.ts";
import type { Attempt, Ledger, Progress } from "../ops/ledger.ts";
import { peekLedger, updateLedger } from "../ops/store.ts";
import { attemptOf, commitAttempts, lockAttempts, readAttempts, type Row } from "./attempts.ts";
import { differs, isSame, nameAll, progressOf, takeIn, unsentServices, withChanges } from "./copy.ts";
import type { Database } from "./database.ts";

// Less than this is the network's delay, and no difference between clocks.
const LEAST_LAG_MS = 2000;
const SERVICES_AT_ONCE = 50;

function withOwners<T extends Progress>(progress: T, change: (owner: string) => string): T {
  const { owner, starter } = progress;
  return { ...progress, owner: owner && change(owner), starter: starter && change(starter) };
}

/** Names the local attempts, so that each is entered once however often it is sent. */
export function prepareCopy(where: Workspace, { despiteDamage = true } = {}): void {
  updateLedger(where, nameAll, { despiteDamage });
}

/**
 * Changes the fleet's ledger for some services, in one transaction and by the server's clock. This host's own changes
 * go in first, and its copy is updated afterwards. The attempts that `change` adds take their names from `newIds`.
 */
export async function updateShared<R>(
  where: Workspace,
  database: Database,
  services: readonly string[],
  change: (ledger: Ledger, now: number) => R,
  newIds: readonly { service: string; id: string }[] = [],
): Promise<R> {
  const { rows, now } = await lockAttempts(database, services, longestKept(where.policy));
  const lag = now - where.now().getTime();
  const lagMs = Math.abs(lag) < LEAST_LAG_MS ? 0 : Math.round(lag / 1000) * 1000;
  const sent = peekLedger(where);
  // Sessions on two hosts may have the same id, so on the server an owner has its ledger's name too.
  const here = `@${sent.origin} `;
  const shared = rows.map((row) => withOwners(attemptOf(row), (owner) => owner.replace(here, "")));
  const ledger: Ledger = { version: 1, healthy: [], attempts: withChanges(shared, sent, services, lagMs) };
  const result = change(ledger, now);

  const unused = new Set(newIds);
  const rowOf = (attempt: Attempt): Row => {
    const fresh = attempt.id ? undefined : [...unused].find(({ service }) => service === attempt.service);
    if (fresh) unused.delete(fresh);
    const progress = withOwners(progressOf(attempt), (owner) => owner[0] === "@" ? owner : here + owner);
    const { service, budget, time } = attempt;
    const id = attempt.id ??= fresh?.id ?? crypto.randomUUID();
    return { service, id, budget, time, host: attempt.host ??= database.host, progress };
  };
  const after = ledger.attempts.map(rowOf);
  await commitAttempts(
    database,
    after.filter((row) => differs(row.progress, rows.find((before) => isSame(before, row))?.progress)),
    rows.filter((before) => !after.some((row) => isSame(before, row))),
  );
  const exchange = { sent, attempts: ledger.attempts, now, lagMs };
  updateLedger(where, (local) => services.forEach((one) => takeIn(local, one, exchange)), { despiteDamage: true });
  return result;
}

/** Sends all that this host has settled, given back, reset or imported. */
export async function sendChanges(where: Workspace, database: Database): Promise<void> {
  prepareCopy(where);
  const services = unsentServices(peekLedger(where));
  while (services.length) await updateShared(where, database, services.splice(0, SERVICES_AT_ONCE), () => {});
}

/** The standing of each service that the fleet has used some of a budget on. */
export async function fleetStandings({ policy }: Workspace, database: Database): Promise<Standing[]> {
  const { rows, now } = await readAttempts(database, longestKept(policy));
  return allStandings({ version: 1, healthy: [], attempts: rows.map(attemptOf) }, policy, now);
}

import { basename } from "@std/path";
import { alwaysApproved } from "../../lib/audit/always-approved.ts";
import { LOG_ROWS, readLog } from "../../lib/audit/log.ts";
import type { Engine } from "../../lib/engine.ts";
import { describeProblem } from "../../lib/policy/layer.ts";
import { forCommand } from "../../lib/profiles/fleet/command.ts";
import { fleetStandings } from "../../lib/profiles/fleet/ledger.ts";
import { fleetName } from "../../lib/profiles/fleet/membership.ts";
import { readFleetLog } from "../../lib/profiles/fleet/records.ts";
import { allStandings } from "../../lib/profiles/ops/budgets.ts";
import { readLedger } from "../../lib/profiles/ops/store.ts";
import type { Workspace } from "../../lib/rules/context.ts";
import { counted, localMinute, messageOf, timestamp } from "../../lib/text/format.ts";
import { latestPlans } from "../../lib/undo/overview.ts";
import { summaryOf } from "../../lib/undo/summary.ts";
import { type ReplayOptions, replayRows } from "../replay/rows.ts";
import type { Report } from "./page.ts";
import { type Stop, stopsInLog, stopsInReplay } from "./stops.ts";

const KEPT_CALLS = 100;

/** The time that some stops span, as the end of a sentence. */
export function periodOf(stops: readonly Stop[]): string {
  const days = stops.map(({ time }) => localMinute(time).slice(0, 10)).filter(Boolean).sort();
  if (!days.length) return "";
  return days[0] === days.at(-1) ? `, on ${days[0]}` : `, from ${days[0]} to ${days.at(-1)}`;
}

/** What Belay did in a repository, since a time if one is given. A part that cannot be read is named as a fault. */
export async function reportOfLog(where: Workspace, since?: string): Promise<Report> {
  const { place, policy, now } = where;
  const faults = policy.problems.map((problem) => `The policy is broken: ${describeProblem(problem)}`);
  const part = async <T>(name: string, read: () => T | Promise<T>): Promise<T | undefined> => {
    try {
      return await read();
    } catch (error) {
      faults.push(`The ${name} cannot be read: ${messageOf(error)}`);
    }
  };
  const entries = await readLog(where, { since });
  const stops = stopsInLog(entries, policy);
  const budgets = await part("budgets", () => allStandings(readLedger(where), policy, now().getTime()));
  const plans = await part("kept copies", () => latestPlans(where, KEPT_CALLS));
  const mode = `${policy.audit ? "Audit mode" : "Enforcing"} ${[...policy.profiles].join(", ")}`;
  const bound = entries.length < LOG_ROWS ? "" : ` The log keeps its last ${LOG_ROWS.toLocaleString("en")} entries.`;
  return {
    title: basename(place.repository),
    source: `What Belay objected to in this repository${periodOf(stops)}. ${mode}.${bound}`,
    made: timestamp(now()),
    stops,
    alwaysApproved: alwaysApproved(entries, policy),
    budgets: budgets?.length || policy.profiles.has("ops") ? budgets : undefined,
    undoable: plans?.filter(({ kept }) => !kept.byUndo).map((plan) => summaryOf(plan, place))
      .filter(({ state }) => state === "restorable"),
    faults,
  };
}

/** What Belay did on every host of the fleet. */
export async function reportOfFleet(where: Workspace, since?: string): Promise<Report> {
  const entries = await readFleetLog(where, { since }, LOG_ROWS);
  const stops = stopsInLog(entries, where.policy);
  const hosts = counted(new Set(stops.map(({ host }) => host)).size, "host");
  const bound = entries.length < LOG_ROWS ? "" : ` These are the last ${LOG_ROWS.toLocaleString("en")} entries.`;
  return {
    title: `Fleet ${fleetName(where.env)}`,
    source: `What Belay objected to on ${hosts}${periodOf(stops)}.${bound}`,
    made: timestamp(where.now()),
    stops,
    budgets: await forCommand(where, (database) => fleetStandings(where, database)),
    faults: [],
  };
}

/** What Belay would have done in past sessions. */
export async function reportOfReplay(
  where: Workspace & Engine,
  options: ReplayOptions,
  since?: string,
): Promise<Report> {
  const { calls, stopped } = await replayRows(where, options);
  const stops = stopsInReplay(stopped).filter(({ time }) => !since || Date.parse(time) >= Date.parse(since));
  const share = since ? `It would have stopped ${stops.length} recent ones` : `It would have stopped ${stops.length}`;
  return {
    title: "Past sessions",
    source: `Belay replayed ${counted(calls, "call")}, and ran none. ${share}${periodOf(stops)}.`,
    made: timestamp(where.now()),
    stops,
    hypothetical: true,
    faults: [],
  };
}

import { isAllowable } from "../../lib/audit/grants.ts";
import type { LogEntry } from "../../lib/audit/log.ts";
import type { Policy } from "../../lib/policy/policy.ts";
import type { ReplayRow } from "../replay/rows.ts";

/** What can come of a call, in the order in which the page shows them, with their names there. */
export const KINDS = {
  deny: "Denied",
  ask: "Asked",
  allowed: "Let through",
  audit: "Only recorded",
  warn: "Warned",
} as const;

/** What came of a call. */
export type Kind = keyof typeof KINDS;

/** One rule's objection to a call. */
export interface Cause {
  rule: string;
  kind: Kind;
  reason: string;
  instead: string;
}

/** A call, or an end of a turn, to which some rules objected. */
export interface Stop {
  time: string;
  session: string;
  client: string;
  /** The machine, in a fleet's report. */
  host?: string;
  /** The checkout or project in which it was made. */
  where: string;
  call: string;
  /** Strongest first. */
  causes: Cause[];
  /** The id by which `belay allow` lets it through, where it can. */
  allow?: number;
}

type Entry = LogEntry & Pick<Stop, "host">;

/** What came of a stop: that of its strongest cause. */
export function kindOf({ causes }: Stop): Kind {
  return causes[0].kind;
}

/** Whether work was held up, or would have been outside audit mode. */
export function interrupts(kind: Kind): boolean {
  return kind === "deny" || kind === "ask" || kind === "audit";
}

function kindOfEntry({ decision, outcome }: Pick<LogEntry, "decision"> & Partial<LogEntry>): Kind {
  if (decision !== "deny" && decision !== "ask") return "warn";
  return outcome === "allowed" || outcome === "audit" ? outcome : decision;
}

/** The log has an entry for each rule that a call broke. */
function byCall(entries: readonly Entry[]): Entry[][] {
  const calls: Entry[][] = [];
  for (const entry of entries) {
    const isSame = ({ time, session, fingerprint, rule }: LogEntry): boolean =>
      time === entry.time && session === entry.session && fingerprint === entry.fingerprint && rule !== entry.rule;
    const last = calls.at(-1);
    if (entry.fingerprint && last?.every(isSame)) last.push(entry);
    else calls.push([entry]);
  }
  return calls;
}

/** The stops in a log. An entry of the first release has no words of its own, and takes its rule's. */
export function stopsInLog(entries: readonly Entry[], policy: Policy): Stop[] {
  const order = Object.keys(KINDS);
  return byCall(entries).map((group) => {
    const [{ time, session, client, host, checkout, call, subject, fingerprint }] = group;
    const causes = group.map((entry) => {
      const { reason = "", instead = "" } = entry.reason ? entry : policy.rules.get(entry.rule) ?? {};
      return { rule: entry.rule, kind: kindOfEntry(entry), reason, instead };
    }).sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
    const holding = group.filter((entry) => /^(deny|ask)$/.test(kindOfEntry(entry)));
    const allow = fingerprint && holding.every(({ rule }) => isAllowable(policy, rule)) ? holding[0]?.id : undefined;
    return { time, session, client, host, where: checkout, call: call || subject, causes, allow };
  });
}

/** The stops that a replay found. */
export function stopsInReplay(rows: readonly ReplayRow[]): Stop[] {
  return rows.map(({ time, session, client, project, call, rule, decision, reason, instead }) => ({
    time,
    session,
    client,
    where: project,
    call,
    causes: [{ rule, kind: kindOfEntry({ decision }), reason, instead }],
  }));
}

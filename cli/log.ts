import { type LogEntry, readLog } from "../lib/audit/log.ts";
import { choice, duration, number } from "../lib/policy/shape.ts";
import { FLEET_OPTION } from "../lib/profiles/fleet/command.ts";
import { countFleetLog, readFleetLog } from "../lib/profiles/fleet/records.ts";
import { localDate, localMinute, timestamp } from "../lib/text/format.ts";
import { withControlsSpelled } from "../lib/text/terminal.ts";
import { type Command, optionValue, UsageError } from "./command.ts";
import { indented, wrapped } from "./layout.ts";
import { report, table, tally } from "./output.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

const DECISIONS = ["deny", "ask", "warn"];
const NO_ENTRIES = "No entries.";

type Entry = Omit<LogEntry, "fingerprint"> & { host?: string };

/** A decision, with the answer to it, or with what became of it if it did not hold. */
function resultOf({ decision, outcome, answer }: Entry): string {
  if (answer) return `${decision} (${answer})`;
  return outcome === "enforced" || !DECISIONS.includes(decision) ? decision : `${decision} (${outcome})`;
}

/** Entries as a table. One from today shows only its time. */
export function entryTable(entries: readonly Entry[], now: Date): string {
  const when = (time: string): string => localMinute(time).replace(`${localDate(now)} `, "");
  const hasHosts = entries.some(({ host }) => host);
  const inFleet = (cell = ""): string[] => hasHosts ? [cell] : [];
  const rows = entries.map((entry) => {
    const { host, id, time, rule, call, subject } = entry;
    return [...inFleet(host), id, when(time), resultOf(entry), rule, call || subject];
  });
  return table(rows, { headings: [...inFleet("host"), "id", "time", "result", "rule", "call"] });
}

function pageOf(entry: Entry): string {
  const { id, time, rule, subject, call, reason, instead, cwd, session, client, decision, host = "" } = entry;
  const allowing = `\nTo allow the call${host ? ", on that host" : ""}: belay allow ${id}`;
  const facts = Object.entries({
    result: resultOf(entry),
    rule,
    for: subject,
    reason,
    instead,
    folder: cwd,
    session,
    client,
    host,
  });
  return [
    `Entry ${id}, ${localMinute(time)}:`,
    indented(withControlsSpelled(call || subject)),
    table(facts.filter(([, value]) => value), { wraps: true }),
    wrapped(
      DECISIONS.includes(decision)
        ? `To see the rule: belay rules ${rule}${decision === "warn" ? "" : allowing}`
        : "To see what is paused now: belay status",
    ),
  ].join("\n\n");
}

export const log: Command = {
  usage: "log [ID] [--rule ID] [--decision D] [--session ID] [--since AGE] [--limit N] [--counts] [--fleet]",
  summary: "Show each deny, ask and warning, or one of them whole.",
  words: ["", "ID"],
  choices: { "--decision": DECISIONS },
  options: {
    "--rule ID": "Only this rule. Wildcards work.",
    "--decision D": "Only deny, ask or warn.",
    "--session ID": "Only this session.",
    "--since AGE": "Only the last 30m, 4h, 7d and so on.",
    "--limit N": "The last N entries. Default: 50.",
    "--counts": "Count entries by rule instead.",
    ...FLEET_OPTION,
    ...PROJECT_OPTION,
    ...JSON_OPTION,
  },
  async run(args, host) {
    const [id] = args.words;
    if (id && !/^\d+$/.test(id)) throw new UsageError(`Unexpected word "${id}". For one rule: belay log --rule ${id}`);
    const age = optionValue(args, "since", duration("", 0));
    const limit = optionValue(args, "limit", number("", [1, 1e9])) ?? 50;
    const filter = {
      id: id ? Number(id) : undefined,
      rule: args.value("rule"),
      decision: optionValue(args, "decision", choice("", DECISIONS)),
      session: args.value("session"),
      since: age === undefined ? undefined : timestamp(host.now().getTime() - age * 1000),
    };
    const [where, isForFleet] = [await openWorkspace(args, host), args.flag("fleet")];
    if (args.flag("counts")) {
      const counts = isForFleet
        ? await countFleetLog(where, filter)
        : tally((await readLog(where, filter)).map(({ rule }) => rule));
      const rows = counts.map(([rule, count]) => [count, rule]);
      report(args, Object.fromEntries(counts), () => table(rows, { headings: ["count", "rule"] }) || NO_ENTRIES);
      return 0;
    }
    const entries = isForFleet
      ? await readFleetLog(where, filter, limit)
      : (await readLog(where, filter)).slice(-limit);
    const shown = entries.map(({ fingerprint: _, ...entry }) => entry);
    const command = isForFleet ? "belay log --fleet" : "belay log";
    if (id && !shown.length) throw new Error(`There is no entry ${id}. To list them: ${command}`);
    report(args, shown, () => {
      // In a fleet, each host may have an entry with this id.
      if (id) return shown.map(pageOf).join("\n\n");
      const advice = `To see one whole: ${command} ${shown.at(-1)?.id}`;
      return shown.length ? `${entryTable(shown, host.now())}\n\n${advice}` : NO_ENTRIES;
    });
    return 0;
  },
};

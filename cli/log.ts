import { type LogEntry, readLog } from "../lib/audit/log.ts";
import { choice, duration, number } from "../lib/policy/shape.ts";
import { localDate, localMinute, timestamp } from "../lib/text/format.ts";
import { withControlsSpelled } from "../lib/text/terminal.ts";
import { type Command, optionValue, UsageError } from "./command.ts";
import { indented, wrapped } from "./layout.ts";
import { report, table, tally } from "./output.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

const DECISIONS = ["deny", "ask", "warn"];
const NO_ENTRIES = "No entries.";

type Entry = Omit<LogEntry, "fingerprint">;

/** A decision, or what became of it if it did not hold. */
function resultOf({ decision, outcome }: Entry): string {
  return outcome === "enforced" ? decision : `${decision} (${outcome})`;
}

/** Entries as a table. One from today shows only its time. */
export function entryTable(entries: readonly Entry[], now: Date): string {
  const when = (time: string): string => localMinute(time).replace(`${localDate(now)} `, "");
  const rows = entries.map((
    entry,
  ) => [entry.id, when(entry.time), resultOf(entry), entry.rule, entry.call || entry.subject]);
  return table(rows, { headings: ["id", "time", "result", "rule", "call"] });
}

function pageOf(entry: Entry): string {
  const { id, time, rule, subject, call, reason, instead, cwd, session, client, decision } = entry;
  const facts = Object.entries({
    result: resultOf(entry),
    rule,
    for: subject,
    reason,
    instead,
    folder: cwd,
    session,
    client,
  });
  return [
    `Entry ${id}, ${localMinute(time)}:`,
    indented(withControlsSpelled(call || subject)),
    table(facts.filter(([, value]) => value), { wraps: true }),
    wrapped(
      `To see the rule: belay rules ${rule}${decision === "warn" ? "" : `\nTo allow the call: belay allow ${id}`}`,
    ),
  ].join("\n\n");
}

export const log: Command = {
  usage: "log [ID] [--rule ID] [--decision D] [--session ID] [--since AGE] [--limit N] [--counts]",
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
    ...PROJECT_OPTION,
    ...JSON_OPTION,
  },
  async run(args, host) {
    const [id] = args.words;
    if (id && !/^\d+$/.test(id)) throw new UsageError(`Unexpected word "${id}". For one rule: belay log --rule ${id}`);
    const age = optionValue(args, "since", duration("", 0));
    const limit = optionValue(args, "limit", number("", [1, 1e9])) ?? 50;
    const entries = await readLog(await openWorkspace(args, host), {
      id: id ? Number(id) : undefined,
      rule: args.value("rule"),
      decision: optionValue(args, "decision", choice("", DECISIONS)),
      session: args.value("session"),
      since: age === undefined ? undefined : timestamp(host.now().getTime() - age * 1000),
    });
    const counts = tally(entries.map(({ rule }) => rule));
    const shown = entries.slice(-limit).map(({ fingerprint: _, ...entry }) => entry);
    if (args.flag("counts")) {
      const rows = counts.map(([rule, count]) => [count, rule]);
      report(args, Object.fromEntries(counts), () => table(rows, { headings: ["count", "rule"] }) || NO_ENTRIES);
    } else if (id) {
      if (!shown.length) throw new Error(`There is no entry ${id}. To list them: belay log`);
      report(args, shown, () => pageOf(entries[0]));
    } else {
      const advice = `To see one whole: belay log ${shown.at(-1)?.id}`;
      report(args, shown, () => shown.length ? `${entryTable(shown, host.now())}\n\n${advice}` : NO_ENTRIES);
    }
    return 0;
  },
};

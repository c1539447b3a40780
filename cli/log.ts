import { readLog } from "../lib/audit/log.ts";
import { choice, duration, number } from "../lib/policy/shape.ts";
import { timestamp } from "../lib/text/format.ts";
import { type Command, optionValue } from "./command.ts";
import { report, table, tally } from "./output.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

export const log: Command = {
  usage: "log [--rule ID] [--decision D] [--session ID] [--since AGE] [--limit N] [--counts]",
  summary: "Show each deny, ask and warning.",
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
    const age = optionValue(args, "since", duration("", 0));
    const limit = optionValue(args, "limit", number("", [1, 1e9])) ?? 50;
    const entries = await readLog(await openWorkspace(args, host), {
      rule: args.value("rule"),
      decision: optionValue(args, "decision", choice("", ["deny", "ask", "warn"])),
      session: args.value("session"),
      since: age === undefined ? undefined : timestamp(host.now().getTime() - age * 1000),
    });
    const counts = tally(entries.map(({ rule }) => rule));
    const shown = entries.slice(-limit).map(({ fingerprint: _, ...entry }) => entry);
    const rows = args.flag("counts")
      ? counts.map(([rule, count]) => [count, rule])
      : shown.map(({ id, time, decision, outcome, rule, subject }) => [id, time, decision, outcome, rule, subject]);
    report(args, args.flag("counts") ? Object.fromEntries(counts) : shown, () => table(rows) || "No entries.");
    return 0;
  },
};

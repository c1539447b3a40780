import { forget as forgetApprovals } from "../lib/audit/approvals.ts";
import { matchesWildcard } from "../lib/paths/wildcard.ts";
import type { Command } from "./command.ts";
import { say, sayWrapped, table } from "./output.ts";
import { openWorkspace, PROJECT_OPTION } from "./workspace.ts";

export const forget: Command = {
  usage: "forget [RULE] [--session ID]",
  summary: "Drop the answers that Belay remembers, so that it asks again.\n" +
    "`belay status` lists them. Without a rule, all are dropped. Wildcards work.",
  words: ["", "RULE"],
  options: { "--session ID": "Only this session's.", ...PROJECT_OPTION },
  async run(args, host) {
    const [pattern = "*"] = args.words;
    const workspace = await openWorkspace(args, host);
    const dropped = forgetApprovals(workspace, args.value("session"), ({ rule }) => matchesWildcard(pattern, rule));
    if (!dropped.length) sayWrapped("No such answer is remembered. To list them: belay status");
    else {say(
        `Belay will ask again about:\n${table(dropped.map(({ rule, covers }) => ["", rule, covers]), { wraps: true })}`,
      );}
    return 0;
  },
};

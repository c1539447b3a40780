import { matchesWildcard } from "../lib/paths/wildcard.ts";
import type { Command } from "./command.ts";
import { report, table } from "./output.ts";
import { JSON_OPTION, openSoundWorkspace, PROJECT_OPTION } from "./workspace.ts";

export const rules: Command = {
  usage: "rules [PATTERN] [--all]",
  summary: "List the rules in force, or those whose id matches a pattern such as 'git.*'.",
  options: { "--all": "Include rules that are off.", ...PROJECT_OPTION, ...JSON_OPTION },
  async run(args, host) {
    const { policy } = await openSoundWorkspace(args, host);
    const listed = [...policy.rules.values()]
      .filter((rule) => (args.flag("all") || policy.isActive(rule)) && matchesWildcard(args.words[0] ?? "*", rule.id))
      .map((rule) => ({
        ...rule,
        programs: undefined,
        decision: policy.isActive(rule) ? rule.decision : "off",
        locked: policy.isLocked(rule),
      }));
    report(
      args,
      listed,
      () =>
        table(
          listed.map((rule) => [rule.id, rule.decision, rule.layer + (rule.locked ? ", locked" : ""), rule.reason]),
        ),
    );
    return 0;
  },
};

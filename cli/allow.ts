import { grant, isAllowable } from "../lib/audit/grants.ts";
import { readLog } from "../lib/audit/log.ts";
import { type Command, UsageError } from "./command.ts";
import { table } from "./output.ts";
import { openSoundWorkspace, PROJECT_OPTION } from "./workspace.ts";

export const allow: Command = {
  usage: "allow ID",
  summary: "Let one denied call through, once, within ten minutes.\nThe id is in the denial and in `belay log`.",
  options: PROJECT_OPTION,
  async run(args, host) {
    if (!/^\d+$/.test(args.words.join(" "))) throw new UsageError("Give the id of one entry of `belay log`.");
    const workspace = await openSoundWorkspace(args, host);
    const [entry] = await readLog(workspace, { id: Number(args.words[0]) });
    if (!entry?.fingerprint || entry.decision === "warn") {
      throw new Error(`Entry ${args.words[0]} is not a stopped call. See \`belay log\`.`);
    }
    // One call may have broken several rules, each with an entry of its own.
    const related = (await readLog(workspace, { session: entry.session }))
      .filter(({ fingerprint, decision }) => fingerprint === entry.fingerprint && decision !== "warn");
    const byRule = new Map(related.map(({ rule, subject }) => [rule, subject]));
    const rules = [...byRule.keys()].filter((rule) => isAllowable(workspace.policy, rule));
    const firm = related.find(({ rule, time }) => !rules.includes(rule) && time === entry.time);
    if (firm) throw new Error(`${firm.rule} is catastrophic, locked or no rule of the policy, and cannot be allowed.`);
    grant(workspace, entry.fingerprint, rules, host.now());
    const listed = table(rules.map((rule) => ["", rule, byRule.get(rule) ?? ""]));
    console.log(
      `The same call may pass once within ten minutes:\n${listed}`,
    );
    return 0;
  },
};

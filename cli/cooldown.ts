import { allStandings, describeStanding } from "../lib/profiles/ops/budgets.ts";
import { resetService } from "../lib/profiles/ops/ledger.ts";
import { readLedger, updateLedger } from "../lib/profiles/ops/store.ts";
import { didYouMean } from "../lib/text/suggest.ts";
import { type Command, UsageError } from "./command.ts";
import { report } from "./output.ts";
import { JSON_OPTION, openSoundWorkspace, PROJECT_OPTION } from "./workspace.ts";

export const cooldown: Command = {
  usage: "cooldown [reset SERVICE]",
  summary: "Show the budgets in use, or give a service its budgets back.",
  options: { ...PROJECT_OPTION, ...JSON_OPTION },
  async run(args, host) {
    const [verb, service] = args.words;
    if (verb && (verb !== "reset" || args.words.length !== 2)) {
      throw new UsageError("Usage: belay cooldown [reset SERVICE]");
    }
    const workspace = await openSoundWorkspace(args, host);
    if (service) {
      updateLedger(workspace, (ledger) => {
        const known = ledger.attempts.map((attempt) => attempt.service);
        if (!known.includes(service)) {
          throw new Error(`"${service}" has no attempts on record.${didYouMean(service, known)}`);
        }
        resetService(ledger, service);
      });
    }
    const standings = allStandings(readLedger(workspace), workspace.policy, host.now().getTime());
    report(
      args,
      standings,
      () =>
        service
          ? `${service} has its full budgets again.`
          : standings.map(describeStanding).join("\n") || "No budget is in use.",
    );
    return 0;
  },
};

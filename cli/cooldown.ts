import { FLEET_OPTION, forCommand } from "../lib/profiles/fleet/command.ts";
import { fleetStandings, prepareCopy, updateShared } from "../lib/profiles/fleet/ledger.ts";
import { allStandings, describeStanding, type Standing } from "../lib/profiles/ops/budgets.ts";
import { type Ledger, resetService } from "../lib/profiles/ops/ledger.ts";
import { budgetsAreShared } from "../lib/profiles/ops/shared-budgets.ts";
import { readLedger, updateLedger } from "../lib/profiles/ops/store.ts";
import type { Workspace } from "../lib/rules/context.ts";
import { didYouMean } from "../lib/text/suggest.ts";
import type { Command } from "./command.ts";
import { report } from "./output.ts";
import { JSON_OPTION, openSoundWorkspace, PROJECT_OPTION } from "./workspace.ts";

function reset(ledger: Ledger, service: string, known: readonly string[]): void {
  if (!ledger.attempts.some((attempt) => attempt.service === service)) {
    throw new Error(`"${service}" has no attempts on record.${didYouMean(service, known)}`);
  }
  resetService(ledger, service);
}

function here(workspace: Workspace, service: string | undefined): Standing[] {
  if (service) updateLedger(workspace, (ledger) => reset(ledger, service, ledger.attempts.map((one) => one.service)));
  return allStandings(readLedger(workspace), workspace.policy, workspace.now().getTime());
}

function inFleet(workspace: Workspace, service: string | undefined): Promise<Standing[]> {
  return forCommand(workspace, async (database) => {
    const standings = await fleetStandings(workspace, database);
    if (!service) return standings;
    prepareCopy(workspace);
    const known = standings.map((one) => one.service);
    await updateShared(workspace, database, [service], (ledger) => reset(ledger, service, known));
    return standings.filter((one) => one.service !== service);
  });
}

export const cooldown: Command = {
  usage: "cooldown [reset SERVICE] [--fleet]",
  summary: "Show the budgets in use, or give a service its budgets back.",
  words: ["", "reset SERVICE"],
  options: { ...FLEET_OPTION, ...PROJECT_OPTION, ...JSON_OPTION },
  async run(args, host) {
    const [, service] = args.words;
    const workspace = await openSoundWorkspace(args, host);
    const isShared = budgetsAreShared(workspace);
    // To reset only the local copy would give nothing back.
    const isForFleet = args.flag("fleet") || (isShared && !!service);
    const standings = isForFleet ? await inFleet(workspace, service) : here(workspace, service);
    report(args, standings, () => {
      if (service) return `${service} has its full budgets again${isForFleet ? ", on every host" : ""}.`;
      const note = isShared && !isForFleet ? "\nThis is what this host has seen. Add --fleet for all hosts." : "";
      return (standings.map(describeStanding).join("\n") || "No budget is in use.") + note;
    });
    return 0;
  },
};

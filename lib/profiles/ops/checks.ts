import { type Finding, findings } from "../../doctor-finding.ts";
import type { Workspace } from "../../rules/context.ts";
import { messageOf } from "../../text/format.ts";
import { readLedger } from "./store.ts";

/** What `belay doctor` checks: that the ledger and cooldown.json can be read. */
export function checkBudgets(workspace: Workspace): Finding[] {
  const faults: string[] = [];
  try {
    readLedger(workspace);
  } catch (error) {
    faults.push(`${messageOf(error)}, so budgeted actions are denied`);
  }
  return findings("budgets", faults, "Mend or remove that file. Belay keeps each attempt in both.", "they can be read");
}

import type { Workspace } from "../../rules/context.ts";
import { stateFile } from "../../state/folder.ts";
import { DamagedState, readState } from "../../state/json-file.ts";
import { type JsonObject, prettyJson } from "../../text/json.ts";
import { keptFor } from "./budgets.ts";
import { canonical, faultIn, importRecords } from "./cooldown-file.ts";
import { opsFolder, sharedState } from "./folder.ts";
import type { Ledger } from "./ledger.ts";

function ledgerPath(context: Workspace): string {
  return `${sharedState(context).place.stateDir}/ledger.json`;
}

/** The ledger alone, as it is on disk. */
export function peekLedger(context: Workspace): Ledger {
  const ledger: Ledger = { version: 1, attempts: [], healthy: [], ...readState(context.files, ledgerPath(context)) };
  if (ledger.version !== 1 || !Array.isArray(ledger.attempts)) {
    throw new DamagedState(ledgerPath(context), "is in no format that this Belay knows");
  }
  return ledger;
}

/** Adds the records of cooldown.json to the ledger, and gives the file. */
function merge(context: Workspace, ledger: Ledger): JsonObject {
  const path = `${opsFolder(context)}/cooldown.json`;
  const file = readState(context.files, path) ?? {};
  const fault = faultIn(file);
  if (fault) throw new DamagedState(path, fault);
  const now = context.now().getTime();
  importRecords(ledger, file, now);
  ledger.attempts = ledger.attempts.filter(({ service, budget, time }) =>
    now - time < keptFor(context.policy, service, budget)
  );
  return file;
}

/** All attempts, the ledger's and the file's, without changing either. */
export function readLedger(context: Workspace): Ledger {
  const ledger = peekLedger(context);
  merge(context, ledger);
  return ledger;
}

/**
 * Changes the ledger under its lock, then brings cooldown.json into line. If that file is damaged, this throws;
 * with `despiteDamage` it changes the ledger alone. Either way the file is left as it is.
 */
export function updateLedger<R>(context: Workspace, change: (ledger: Ledger) => R, { despiteDamage = false } = {}): R {
  return context.files.locked(stateFile(sharedState(context), "locks/ledger.lock"), () => {
    const ledger = peekLedger(context);
    let file: JsonObject | undefined;
    try {
      file = merge(context, ledger);
    } catch (error) {
      if (!despiteDamage) throw error;
    }
    const result = change(ledger);
    // The ledger goes first: if the process dies between the two, the file is mended from it next time.
    context.files.write(ledgerPath(context), prettyJson(ledger));
    if (file) context.files.write(`${opsFolder(context)}/cooldown.json`, prettyJson(canonical(ledger, file)));
    return result;
  });
}

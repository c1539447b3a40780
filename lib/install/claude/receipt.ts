import type { Files } from "../../host/files.ts";
import { readState } from "../../state/json-file.ts";
import type { Scope } from "../scope.ts";
import type { Original } from "../settings-file.ts";

/** What `init` added that `uninstall` could not otherwise tell from the user's own. */
export interface Receipt extends Original {
  /** Permission rules, by tier. */
  permissions?: Record<string, string[]>;
}

/** Where an installation's receipt lies. */
export function receiptPath(scope: Scope): string {
  return `${scope.executables}/.belay-receipt.json`;
}

/** An installation's receipt, if it has one. */
export function readReceipt(files: Files, scope: Scope): Receipt | undefined {
  return readState<Receipt>(files, receiptPath(scope));
}

import { join } from "@std/path";
import type { Files } from "../host/files.ts";
import { readState } from "../state/json-file.ts";
import type { Scope } from "./scope.ts";

/** What `init` added that `uninstall` could not otherwise tell from the user's own. */
export interface Receipt {
  createdSettings?: boolean;
  /** Permission rules, by tier. */
  permissions?: Record<string, string[]>;
}

/** Where an installation's receipt lies. */
export function receiptPath(scope: Scope): string {
  return join(scope.executables, ".belay-receipt.json");
}

/** An installation's receipt; an empty one if there is none. */
export function readReceipt(files: Files, scope: Scope): Receipt {
  return readState<Receipt>(files, receiptPath(scope)) ?? {};
}

import { fatalFaults } from "../../agents/claude/faults.ts";
import { readSettings } from "../../agents/claude/settings.ts";
import { type Wiring, withWiring } from "../../agents/claude/wiring.ts";
import type { Files } from "../../host/files.ts";
import { type JsonObject, prettyJson } from "../../text/json.ts";
import { missingPermissions, retiredPermissions, type Tiers, withPermissions } from "./permissions.ts";
import { readReceipt, type Receipt, receiptPath } from "./receipt.ts";
import type { Scope } from "../scope.ts";
import { originalOf, restoreSettings, writeSettings } from "../settings-file.ts";

/** A scope's settings and receipt as an install would leave them. */
export interface SettingsPlan {
  scope: Scope;
  settings: JsonObject;
  receipt: Receipt;
  /** The permission rules that are new. */
  added: Tiers;
}

/** Merges the wiring, and the permission rules of some profiles, into a scope's settings. It writes nothing. */
export function planSettings(files: Files, scope: Scope, wiring: Wiring, profiles: readonly string[]): SettingsPlan {
  const before = readSettings(files, scope.settings);
  const wired = withWiring(before, wiring);
  const faults = fatalFaults(wired);
  if (faults.length) throw new Error(`Claude Code would drop all of ${scope.settings}: ${faults.join("; ")}.`);
  const receipt: Receipt = readReceipt(files, scope) ?? originalOf(files, scope.settings, before);
  const added = missingPermissions(wired, profiles, receipt.permissions ?? {});
  const retired = retiredPermissions(receipt.permissions ?? {});
  for (const tier of Object.keys({ ...added, ...retired })) {
    const kept = receipt.permissions?.[tier]?.filter((rule) => !retired[tier]?.includes(rule)) ?? [];
    receipt.permissions = { ...receipt.permissions, [tier]: [...kept, ...added[tier] ?? []] };
  }
  return { scope, settings: withPermissions(wired, added, retired), receipt, added };
}

/** Writes a plan. The receipt is first, so that nothing is added of which there is no record. */
export function applyPlan(files: Files, { scope, settings, receipt }: SettingsPlan): void {
  files.write(receiptPath(scope), prettyJson(receipt));
  writeSettings(files, scope.settings, settings);
}

/** Takes Belay's entries and permission rules out of a scope's settings, and leaves `wiring` in their place. */
export function unwire(files: Files, scope: Scope, wiring: Wiring = {}): void {
  const { permissions, ...original } = readReceipt(files, scope) ?? {};
  const left = withPermissions(withWiring(readSettings(files, scope.settings), wiring), {}, permissions);
  if (Object.keys(wiring).length) return applyPlan(files, { scope, settings: left, receipt: original, added: {} });
  restoreSettings(files, scope.settings, left, original);
  files.remove(receiptPath(scope));
}

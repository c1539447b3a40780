import { fatalFaults, readSettings } from "../agents/claude/settings.ts";
import { type Wiring, withWiring } from "../agents/claude/wiring.ts";
import type { Files } from "../host/files.ts";
import type { JsonObject } from "../text/json.ts";
import { missingPermissions, retiredPermissions, type Tiers, withPermissions } from "./permissions.ts";
import { readReceipt, type Receipt } from "./receipt.ts";
import type { Scope } from "./scope.ts";

/** A scope's settings and receipt as an install would leave them. */
export interface SettingsPlan {
  settings: JsonObject;
  receipt: Receipt;
  /** The permission rules that are new. */
  added: Tiers;
}

/** Merges the wiring, and the permission rules of some profiles, into a scope's settings. It writes nothing. */
export function planSettings(files: Files, scope: Scope, wiring: Wiring, profiles: readonly string[]): SettingsPlan {
  const wired = withWiring(readSettings(files, scope.settings), wiring);
  const faults = fatalFaults(wired);
  if (faults.length) throw new Error(`Claude Code would drop all of ${scope.settings}: ${faults.join("; ")}.`);
  const receipt = { createdSettings: !files.stat(scope.settings), ...readReceipt(files, scope) };
  const added = missingPermissions(wired, profiles, receipt.permissions ?? {});
  const retired = retiredPermissions(receipt.permissions ?? {});
  for (const tier of Object.keys({ ...added, ...retired })) {
    const kept = receipt.permissions?.[tier]?.filter((rule) => !retired[tier]?.includes(rule)) ?? [];
    receipt.permissions = { ...receipt.permissions, [tier]: [...kept, ...added[tier] ?? []] };
  }
  return { settings: withPermissions(wired, added, retired), receipt, added };
}

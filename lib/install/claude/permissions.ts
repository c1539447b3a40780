import tiers from "../../../policies/built/permissions.json" with { type: "json" };
import { isObject, type JsonObject } from "../../text/json.ts";

/** The client's own permission rules, by tier: allow, ask and deny. */
export type Tiers = Record<string, string[]>;

function listed(settings: JsonObject, tier: string): unknown[] {
  const rules = isObject(settings.permissions) && settings.permissions[tier];
  return Array.isArray(rules) ? rules : [];
}

/** The profiles' rules that the settings lack. One that Belay added before, and the user has since removed, stays out. */
export function missingPermissions(settings: JsonObject, profiles: readonly string[], addedBefore: Tiers): Tiers {
  const wanted = profiles.flatMap((profile) => Object.entries((tiers as Record<string, Tiers>)[profile] ?? {}));
  // A rule that the user has put in another tier is their decision.
  const present = ["allow", "ask", "deny"].flatMap((tier) => [...listed(settings, tier), ...addedBefore[tier] ?? []]);
  return Object.fromEntries(
    wanted.map(([tier, rules]) => [tier, rules.filter((rule) => !present.includes(rule))]).filter(([, rules]) =>
      rules.length
    ),
  );
}

/** Those of the rules that Belay added before which no profile has any longer. */
export function retiredPermissions(addedBefore: Tiers): Tiers {
  const current = Object.values(tiers as Record<string, Tiers>).flatMap((profile) => Object.values(profile).flat());
  return Object.fromEntries(
    Object.entries(addedBefore).map(([tier, rules]) => [tier, rules.filter((rule) => !current.includes(rule))])
      .filter(([, rules]) => rules.length),
  );
}

/** The settings with some permission rules added and others removed. What a removal empties goes too. */
export function withPermissions(settings: JsonObject, added: Tiers, removed: Tiers = {}): JsonObject {
  const touched = [...Object.keys(added), ...Object.keys(removed)];
  if (!touched.length) return settings;
  const permissions = { ...isObject(settings.permissions) && settings.permissions };
  for (const tier of touched) {
    const rules = [
      ...listed(settings, tier).filter((rule) => !removed[tier]?.includes(rule as string)),
      ...added[tier] ?? [],
    ];
    permissions[tier] = rules.length ? rules : undefined;
  }
  return JSON.parse(
    JSON.stringify({
      ...settings,
      permissions: Object.values(permissions).some((value) => value !== undefined) ? permissions : undefined,
    }),
  );
}

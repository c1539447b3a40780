import type { Client } from "./event/client.ts";
import type { Profile } from "./hook/profile.ts";
import type { Host } from "./host/mod.ts";
import { CORE_SETTINGS } from "./policy/core-settings/mod.ts";
import type { Fields } from "./policy/shape.ts";
import { CONDITIONS } from "./rules/conditions/mod.ts";
import type { RuleCatalog } from "./rules/context.ts";
import { EXPLANATIONS } from "./rules/explanations.ts";

/** What the engine has been handed. */
export interface Catalog extends RuleCatalog {
  profiles: readonly Profile[];
}

/** A machine to run on, and the profiles and clients to serve there. */
export interface Engine extends Host {
  catalog: Catalog;
}

/** Joins the engine's own settings and conditions with those of the profiles, and its explanations with more. */
export function catalogOf(
  profiles: readonly Profile[],
  clients: readonly Client[],
  explanations: Catalog["explanations"],
): Catalog {
  const settings: Record<string, Fields> = { ...CORE_SETTINGS };
  for (const [hook, fields] of profiles.flatMap(({ hooks }) => Object.entries(hooks))) {
    settings[hook] = { ...settings[hook], ...fields };
  }
  return {
    profiles,
    clients,
    settings,
    conditions: Object.assign({}, CONDITIONS, ...profiles.map(({ conditions }) => conditions)),
    explanations: { ...EXPLANATIONS, ...explanations },
    protectedPaths: (where) => profiles.flatMap((profile) => profile.protectedPaths?.(where) ?? []),
  };
}

/** The folder in which the session began, if this process runs within a client's. */
export function sessionStart({ catalog, env }: Engine): string | undefined {
  return catalog.clients.map((client) => client.sessionStart?.(env)).find(Boolean);
}

import type { Profile } from "../../hook/profile.ts";
import { onRun } from "../../rules/conditions/on.ts";
import { checkFleet } from "./checks.ts";
import { databaseUrl } from "./membership.ts";
import { FLEET_SETTINGS } from "./settings.ts";

/** Budgets and records that several machines share. */
export const FLEET: Profile = {
  name: "fleet",
  hooks: FLEET_SETTINGS,
  conditions: {
    "fleet-database": onRun(({ args }, { env }) =>
      args.some((arg) => arg.includes("BELAY_DATABASE_URL") || (!!databaseUrl(env) && arg.includes(databaseUrl(env))))
    ),
  },
  checks: checkFleet,
};

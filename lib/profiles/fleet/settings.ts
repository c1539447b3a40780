import { choice, duration } from "../../policy/shape.ts";

/** The longest that a call waits for the database, in seconds. The hook's timeout is set above it. */
export const LONGEST_WAIT = 30;

declare module "../../policy/settings.ts" {
  interface DeclaredSettings {
    fleet: typeof FLEET_SETTINGS;
  }
}

/** The fleet hooks, with their settings. */
export const FLEET_SETTINGS = {
  "fleet-budget": {
    timeout: duration("How long to wait for the database; 30s at most.", 5),
    when_down: {
      ...choice("Without the database: deny budgeted actions, or use this host's ledger.", ["deny", "local"], "deny"),
      relaxes: ["fleet.unreachable", "ops.cooldown"],
    },
  },
  "fleet-sync": {},
};

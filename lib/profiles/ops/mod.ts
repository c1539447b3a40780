import type { Profile } from "../../hook/profile.ts";
import { checkBudgets } from "./checks.ts";
import { hasDestination } from "./destination.ts";
import { sharedState } from "./folder.ts";
import { alert } from "./outbox.ts";
import { OPS_SETTINGS } from "./settings.ts";

/** Budgets, verification and notifications for agents that run services. */
export const OPS: Profile = {
  name: "ops",
  hooks: OPS_SETTINGS,
  protectedPaths: (where) => [sharedState(where).place.stateDir],
  checks: checkBudgets,
  operator: {
    isListening: ({ policy, env }) => policy.profiles.has("ops") || hasDestination(env),
    alert: async (context, { title, ...event }) => await alert(context, title, { level: "critical", ...event }),
  },
};

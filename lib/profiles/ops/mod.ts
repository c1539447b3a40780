import type { Profile } from "../../hook/profile.ts";
import { serviceActions } from "./actions.ts";
import { checkBudgets } from "./checks.ts";
import { hasDestination } from "./destination.ts";
import { sharedState } from "./folder.ts";
import { alert } from "./outbox.ts";
import { OPS_SETTINGS } from "./settings.ts";

/** Budgets, verification and notifications for agents that run services. */
export const OPS: Profile = {
  name: "ops",
  hooks: OPS_SETTINGS,
  conditions: {
    // Nobody is there to answer an ask. The budgets decide, and a plain start always passes.
    "budgeted": (effect, { policy }) =>
      policy.profiles.has("ops") && policy.runs("cooldown-guard") && effect.kind === "run" &&
      serviceActions([{ ...effect, uncertain: false }], policy).length > 0,
  },
  protectedPaths: (where) => [sharedState(where).place.stateDir],
  checks: checkBudgets,
  operator: {
    isListening: ({ policy, env }) => policy.profiles.has("ops") || hasDestination(env),
    alert: async (context, { title, ...event }) => await alert(context, title, { level: "critical", ...event }),
  },
};

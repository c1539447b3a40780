import type { Profile } from "../../hook/profile.ts";
import { adviseWithin } from "./advice.ts";
import { auditSensitive } from "./audit.ts";
import { GOVERNANCE_CONDITIONS } from "./conditions.ts";
import { GOVERNANCE_SETTINGS } from "./settings.ts";

/** Coordination, delegation and evidence. */
export const GOVERNANCE: Profile = {
  name: "governance",
  hooks: GOVERNANCE_SETTINGS,
  conditions: GOVERNANCE_CONDITIONS,
  additions: {
    "file-guard": (context, outcome) => auditSensitive(context, outcome.filter((item) => item.kind === "objection")),
  },
  advise: adviseWithin,
  checks: async (where) => (await import("./agent-files.ts")).checkAgents(where),
  starterFiles: async (where, folder) => (await import("./starters.ts")).starters(where, folder),
};

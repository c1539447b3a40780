import type { Profile } from "../../hook/profile.ts";
import { lazily } from "../../lazily.ts";
import { GOVERNANCE_CONDITIONS } from "./conditions.ts";
import { GOVERNANCE_SETTINGS } from "./settings.ts";

const SENSITIVE_RULE = "governance.sensitive-file";

/** Coordination, delegation and evidence. */
export const GOVERNANCE: Profile = {
  name: "governance",
  hooks: GOVERNANCE_SETTINGS,
  conditions: GOVERNANCE_CONDITIONS,
  additions: {
    async "file-guard"(context, outcome) {
      const found = outcome.filter((item) => item.kind === "objection").filter(({ rule }) => rule === SENSITIVE_RULE);
      return found.length ? (await import("./audit.ts")).auditSensitive(context, found) : [];
    },
  },
  advise: lazily(async () => (await import("./advice.ts")).adviseWithin),
  checks: async (where) => (await import("./agent-files.ts")).checkAgents(where),
  starterFiles: async (where, folder) => (await import("./starters.ts")).starters(where, folder),
};

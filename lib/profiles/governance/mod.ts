import type { Profile } from "../../hook/profile.ts";
import { adviseWithin } from "./advice.ts";
import { checkAgents } from "./agent-files.ts";
import { auditSensitive } from "./audit.ts";
import { GOVERNANCE_CONDITIONS } from "./conditions.ts";
import { GOVERNANCE_SETTINGS } from "./settings.ts";
import { starters } from "./starters.ts";

const SENSITIVE_RULE = "governance.sensitive-file";

/** Coordination, delegation and evidence. */
export const GOVERNANCE: Profile = {
  name: "governance",
  hooks: GOVERNANCE_SETTINGS,
  conditions: GOVERNANCE_CONDITIONS,
  additions: {
    "file-guard"(context, outcome) {
      const found = outcome.filter((item) => item.kind === "objection").filter(({ rule }) => rule === SENSITIVE_RULE);
      return found.length ? auditSensitive(context, found) : [];
    },
  },
  advise: adviseWithin,
  checks: checkAgents,
  starterFiles: starters,
};

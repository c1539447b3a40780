import type { Profile } from "../../hook/profile.ts";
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
  async starterFiles() {
    const { RULES_FILE, RULES_TEXT } = await import("./rules-file.ts");
    return { [RULES_FILE]: RULES_TEXT };
  },
};

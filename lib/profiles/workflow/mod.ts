import { isOn } from "../../env.ts";
import type { Profile } from "../../hook/profile.ts";
import { scopeObjections } from "./scope.ts";
import { WORKFLOW_SETTINGS } from "./settings.ts";

/** The circuit breaker, the task loop, context and team gates. */
export const WORKFLOW: Profile = {
  name: "workflow",
  hooks: WORKFLOW_SETTINGS,
  additions: {
    "file-guard"(context) {
      const scope = context.policy.settings("file-guard", {
        allowed_paths: context.env.CCC_ALLOWED_PATHS?.split(":").map((pattern) => pattern.trim()).filter(Boolean),
        strict: isOn(context.env.SDD_STRICT_MODE),
      });
      return scope.allowed_paths.length || scope.strict ? scopeObjections(scope, context) : [];
    },
  },
};

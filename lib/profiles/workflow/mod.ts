import type { Profile } from "../../hook/profile.ts";
import { scopeObjections } from "./scope.ts";
import { WORKFLOW_SETTINGS } from "./settings.ts";

/** The circuit breaker, the task loop, context and team gates. */
export const WORKFLOW: Profile = {
  name: "workflow",
  hooks: WORKFLOW_SETTINGS,
  additions: { "file-guard": scopeObjections },
};

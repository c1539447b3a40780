import type { Values } from "../shape.ts";
import { CORE_SETTINGS } from "./core.ts";
import { GOVERNANCE_CONTEXT_SETTINGS, GOVERNANCE_SETTINGS } from "./governance.ts";
import { OPS_CONTEXT_SETTINGS, OPS_SETTINGS } from "./ops.ts";
import { QUALITY_SETTINGS } from "./quality.ts";
import { WORKFLOW_SETTINGS } from "./workflow.ts";

/** Each hook's settings. They stand apart from the hooks so that any one hook can validate a whole policy file. */
export const SETTINGS = {
  ...CORE_SETTINGS,
  ...OPS_SETTINGS,
  ...QUALITY_SETTINGS,
  ...WORKFLOW_SETTINGS,
  ...GOVERNANCE_SETTINGS,
  "session-context": { ...OPS_CONTEXT_SETTINGS, ...GOVERNANCE_CONTEXT_SETTINGS },
};

/** The name of a hook. */
export type HookName = keyof typeof SETTINGS;

/** A hook's settings, with defaults filled in. */
export type SettingsOf<H extends HookName> = Values<typeof SETTINGS[H]>;

import { GUARD_SETTINGS } from "./guards.ts";
import { SECRET_SETTINGS } from "./secrets.ts";
import { UNDO_SETTINGS } from "./undo.ts";

/** The core hooks, with their settings. */
export const CORE_SETTINGS = { ...GUARD_SETTINGS, ...SECRET_SETTINGS, ...UNDO_SETTINGS };

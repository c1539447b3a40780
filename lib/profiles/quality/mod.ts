import type { Profile } from "../../hook/profile.ts";
import { judgeWrites } from "./code/content-guard.ts";
import { QUALITY_SETTINGS } from "./settings.ts";

/** Tests first, architecture rules, and a gate on finishing. */
export const QUALITY: Profile = {
  name: "quality",
  hooks: QUALITY_SETTINGS,
  matching: {
    isFor: (rule) => !!rule.in,
    objections: (rules, context) => judgeWrites(rules, context).objections,
  },
};

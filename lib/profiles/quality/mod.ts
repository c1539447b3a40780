import type { Profile } from "../../hook/profile.ts";
import { QUALITY_SETTINGS } from "./settings.ts";

/** Tests first, architecture rules, and a gate on finishing. */
export const QUALITY: Profile = {
  name: "quality",
  hooks: QUALITY_SETTINGS,
  matching: {
    isFor: (rule) => !!rule.in,
    objections: async (rules, context) =>
      (await import("./code/content-guard.ts")).judgeWrites(rules, context).objections,
  },
};

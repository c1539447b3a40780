import { DELETE_EXPLANATIONS } from "./conditions/delete-explanations.ts";
import { OUTWARD_EXPLANATIONS } from "./conditions/outward/mod.ts";
import { LIVE_EXPLANATIONS } from "./conditions/live/explanations.ts";
import { PUSH_EXPLANATIONS } from "./conditions/push-explanations.ts";
import { TEAMWORK_EXPLANATIONS } from "./conditions/teamwork/mod.ts";
import type { Explanation } from "./context.ts";

/** What a rule can name under `explain`. */
export const EXPLANATIONS: Readonly<Record<string, Explanation>> = {
  ...DELETE_EXPLANATIONS,
  ...PUSH_EXPLANATIONS,
  ...OUTWARD_EXPLANATIONS,
  ...TEAMWORK_EXPLANATIONS,
  ...LIVE_EXPLANATIONS,
};

import { PUSH_EXPLANATIONS } from "./conditions/push-explanations.ts";
import type { Explanation } from "./context.ts";

/** What a rule can name under `explain`. */
export const EXPLANATIONS: Readonly<Record<string, Explanation>> = {
  ...PUSH_EXPLANATIONS,
};

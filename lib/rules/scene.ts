import type { Surroundings } from "../effects/analysis.ts";
import type { Effect } from "../effects/types.ts";
import type { Policy } from "../policy/policy.ts";

/** What a rule is judged against. */
export interface Scene extends Surroundings {
  policy: Policy;
  effects: readonly Effect[];
}

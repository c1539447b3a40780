import type { Profile } from "../hook/profile.ts";
import { FLEET } from "./fleet/mod.ts";
import { GOVERNANCE } from "./governance/mod.ts";
import { OPS } from "./ops/mod.ts";
import { QUALITY } from "./quality/mod.ts";
import { WORKFLOW } from "./workflow/mod.ts";

/** Every profile but core, in the order in which their hooks run. */
export const PROFILE_LIST: readonly Profile[] = [QUALITY, GOVERNANCE, WORKFLOW, OPS, FLEET];

import type { Effect } from "../../effects/types.ts";
import type { Scene } from "../scene.ts";
import { DATABASE_CONDITIONS } from "./database.ts";
import { GIT_CONDITIONS } from "./git.ts";
import { GOVERNANCE_CONDITIONS } from "./governance.ts";
import { PATH_CONDITIONS } from "./paths.ts";
import { PROCESS_CONDITIONS } from "./process.ts";
import { SERVICE_CONDITIONS } from "./services.ts";
import { SELF_CONDITIONS } from "./self.ts";

/** A question about an effect that a pattern cannot ask. */
export type Condition = (effect: Effect, scene: Scene) => boolean;

/** The conditions that a rule can name under `when` and `unless`. */
export const CONDITIONS: Readonly<Record<string, Condition>> = {
  ...PATH_CONDITIONS,
  ...GIT_CONDITIONS,
  ...DATABASE_CONDITIONS,
  ...PROCESS_CONDITIONS,
  ...SERVICE_CONDITIONS,
  ...SELF_CONDITIONS,
  ...GOVERNANCE_CONDITIONS,
};

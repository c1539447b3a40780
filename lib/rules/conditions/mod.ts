import type { Condition } from "../context.ts";
import { DATABASE_CONDITIONS } from "./database.ts";
import { DOTENV_CONDITIONS } from "./dotenv.ts";
import { ENV_COPY_CONDITIONS } from "./env-copies.ts";
import { GIT_CONDITIONS } from "./git.ts";
import { GUARDED_FILE_CONDITIONS } from "./guarded-files.ts";
import { OUTWARD_CONDITIONS } from "./outward/mod.ts";
import { LIVE_CONDITIONS } from "./live/mod.ts";
import { PATH_CONDITIONS } from "./paths.ts";
import { PROCESS_CONDITIONS } from "./process.ts";
import { SCRATCH_CONDITIONS } from "./scratch.ts";
import { SCRIPT_CONDITIONS } from "./scripts.ts";
import { SECRET_NAME_CONDITIONS } from "./secret-names.ts";
import { SELF_CONDITIONS } from "./self.ts";
import { SERVICE_CONDITIONS } from "./services.ts";
import { TEAMWORK_CONDITIONS } from "./teamwork/mod.ts";
import { UNKNOWN_PROGRAM_CONDITIONS } from "./unknown-programs.ts";

/** The engine's own conditions, which a rule names under `when` and `unless`. Profiles add theirs. */
export const CONDITIONS: Readonly<Record<string, Condition>> = {
  ...PATH_CONDITIONS,
  ...DOTENV_CONDITIONS,
  ...ENV_COPY_CONDITIONS,
  ...SECRET_NAME_CONDITIONS,
  ...GUARDED_FILE_CONDITIONS,
  ...SCRATCH_CONDITIONS,
  ...GIT_CONDITIONS,
  ...DATABASE_CONDITIONS,
  ...PROCESS_CONDITIONS,
  ...SERVICE_CONDITIONS,
  ...UNKNOWN_PROGRAM_CONDITIONS,
  ...LIVE_CONDITIONS,
  ...SCRIPT_CONDITIONS,
  ...SELF_CONDITIONS,
  ...OUTWARD_CONDITIONS,
  ...TEAMWORK_CONDITIONS,
};

import { BATCH_PROGRAMS } from "./batch.ts";
import { COPY_PROGRAMS } from "./copy.ts";
import { CONSOLES } from "./consoles.ts";
import { DATABASE_CLIENTS } from "./database.ts";
import { FILE_PROGRAMS } from "./files.ts";
import { fd, find } from "./find.ts";
import { git } from "./git.ts";
import { INTERPRETERS } from "./interpreters.ts";
import { NETWORK_PROGRAMS } from "./network.ts";
import { OUTPUT_PROGRAMS } from "./output.ts";
import { PACKAGE_MANAGERS } from "./package-managers.ts";
import { PATCH_PROGRAMS } from "./patches.ts";
import { READERS } from "./readers.ts";
import { REMOTE_PROGRAMS } from "./remote.ts";
import { SCRIPT_RUNNERS } from "./script-runners.ts";
import { SHELLS } from "./shells.ts";
import type { Handlers } from "./types.ts";
import { WRAPPERS } from "./wrappers.ts";

/** The handlers of programs that run a command or a script which their arguments name. */
export const STARTERS: Handlers = {
  ...WRAPPERS,
  ...PACKAGE_MANAGERS,
  ...SHELLS,
  ...BATCH_PROGRAMS,
  ...REMOTE_PROGRAMS,
  ...INTERPRETERS,
};

/** Every handler. */
export const HANDLERS: Handlers = {
  ...READERS,
  ...FILE_PROGRAMS,
  ...PATCH_PROGRAMS,
  ...COPY_PROGRAMS,
  ...OUTPUT_PROGRAMS,
  ...NETWORK_PROGRAMS,
  ...STARTERS,
  ...SCRIPT_RUNNERS,
  ...CONSOLES,
  ...DATABASE_CLIENTS,
  fd,
  find,
  git,
};

import { BATCH_PROGRAMS } from "./batch.ts";
import { COPY_PROGRAMS } from "./copy.ts";
import { DATABASE_CLIENTS } from "./database.ts";
import { FILE_PROGRAMS } from "./files.ts";
import { fd, find } from "./find.ts";
import { git } from "./git.ts";
import { INTERPRETERS } from "./interpreters.ts";
import { NETWORK_PROGRAMS } from "./network.ts";
import { FULLY_KNOWN, readOperands } from "./operands.ts";
import { OUTPUT_PROGRAMS } from "./output.ts";
import { PATCH_PROGRAMS } from "./patches.ts";
import { READERS } from "./readers.ts";
import { REMOTE_PROGRAMS } from "./remote.ts";
import { SHELLS } from "./shells.ts";
import type { Program, ProgramTable } from "./types.ts";
import { WRAPPERS } from "./wrappers.ts";

/** Every handler. */
export const HANDLERS: ProgramTable = {
  ...READERS,
  ...FILE_PROGRAMS,
  ...PATCH_PROGRAMS,
  ...COPY_PROGRAMS,
  ...OUTPUT_PROGRAMS,
  ...NETWORK_PROGRAMS,
  ...WRAPPERS,
  ...SHELLS,
  ...BATCH_PROGRAMS,
  ...REMOTE_PROGRAMS,
  ...INTERPRETERS,
  ...DATABASE_CLIENTS,
  fd,
  find,
  git,
};
const KEYS = Object.keys(HANDLERS);

/** What a family of programs does: what its handler says, after reading its file operands unless it is fully known. */
export function programFor(family: string): Program {
  const key = family.includes(" ") ? undefined : KEYS.find((names) => ` ${names} `.includes(` ${family} `));
  return (call) => {
    if (!FULLY_KNOWN.has(family)) readOperands(call);
    return key ? HANDLERS[key](call) : undefined;
  };
}

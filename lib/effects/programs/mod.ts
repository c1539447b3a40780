import { runExecutable } from "../scripts/files.ts";
import { marksIn, unknownOutput } from "../unknown.ts";
import { BATCH_PROGRAMS } from "./batch.ts";
import { COPY_PROGRAMS } from "./copy.ts";
import { CONSOLES } from "./consoles.ts";
import { DATABASE_CLIENTS } from "./database.ts";
import { FILE_PROGRAMS } from "./files.ts";
import { fd, find } from "./find.ts";
import { git } from "./git.ts";
import { followHelperVariables } from "./helper-variables.ts";
import { INTERPRETERS } from "./interpreters.ts";
import { NETWORK_PROGRAMS } from "./network.ts";
import { FULLY_KNOWN, readOperands } from "./operands.ts";
import { OUTPUT_PROGRAMS } from "./output.ts";
import { PACKAGE_MANAGERS } from "./package-managers.ts";
import { PATCH_PROGRAMS } from "./patches.ts";
import { READERS } from "./readers.ts";
import { REMOTE_PROGRAMS } from "./remote.ts";
import { inEveryReading } from "./readings.ts";
import { SCRIPT_RUNNERS } from "./script-runners.ts";
import { SHELLS } from "./shells.ts";
import type { Program, ProgramTable } from "./types.ts";
import { WRAPPERS } from "./wrappers.ts";

/** The handlers of programs that run a command or a script which their arguments name. */
const STARTERS: ProgramTable = {
  ...WRAPPERS,
  ...PACKAGE_MANAGERS,
  ...SHELLS,
  ...BATCH_PROGRAMS,
  ...REMOTE_PROGRAMS,
  ...INTERPRETERS,
};

/** Every handler. */
export const HANDLERS: ProgramTable = {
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
const KEYS = Object.keys(HANDLERS);

/** What a run does: what its file holds and what its handler says, after reading its operands unless it is fully known. */
export function programFor(family: string, name: string): Program {
  const key = family.includes(" ") ? undefined : KEYS.find((names) => ` ${names} `.includes(` ${family} `));
  return (call) => {
    followHelperVariables(call);
    const printed = runExecutable(call, name);
    if (!FULLY_KNOWN.has(family)) readOperands(call);
    const output = key && (Object.hasOwn(STARTERS, key) ? inEveryReading(call, HANDLERS[key]) : HANDLERS[key](call));
    return (output ?? unknownOutput(call.run.program)) + marksIn(printed);
  };
}

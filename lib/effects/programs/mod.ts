import type { Program } from "../call.ts";
import { BATCH_PROGRAMS } from "./batch.ts";
import { COPY_PROGRAMS } from "./copy.ts";
import { FILE_PROGRAMS } from "./files.ts";
import { DATABASE_CLIENTS } from "./database.ts";
import { fd, find } from "./find.ts";
import { git } from "./git.ts";
import { INTERPRETERS } from "./interpreters.ts";
import { NETWORK_PROGRAMS } from "./network.ts";
import { OUTPUT_PROGRAMS } from "./output.ts";
import { otherProgram, READERS } from "./readers.ts";
import { REMOTE_PROGRAMS } from "./remote.ts";
import { SHELLS } from "./shells.ts";
import { WRAPPERS } from "./wrappers.ts";

/** Handlers, each under the space-separated names of the programs that it serves. */
export type ProgramTable = Readonly<Record<string, Program>>;

const HANDLERS: ProgramTable = {
  ...READERS,
  ...FILE_PROGRAMS,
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

/** The handler for a family of programs. */
export function programFor(family: string): Program {
  const key = family.includes(" ") ? undefined : KEYS.find((names) => ` ${names} `.includes(` ${family} `));
  return key ? HANDLERS[key] : otherProgram;
}

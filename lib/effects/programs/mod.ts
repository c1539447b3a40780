import type { Program } from "../call.ts";
import { words } from "../../text/format.ts";
import { familyOf } from "../families.ts";
import { BATCH_PROGRAMS } from "./batch.ts";
import { COPY_PROGRAMS } from "./copy.ts";
import { FILE_PROGRAMS } from "./files.ts";
import { find } from "./find.ts";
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

let handlers: Map<string, Program> | undefined;

/** The handler for a program. */
export function programFor(program: string): Program {
  handlers ??= new Map(
    [
      READERS,
      FILE_PROGRAMS,
      COPY_PROGRAMS,
      OUTPUT_PROGRAMS,
      NETWORK_PROGRAMS,
      WRAPPERS,
      SHELLS,
      BATCH_PROGRAMS,
      REMOTE_PROGRAMS,
      INTERPRETERS,
      { find, git },
    ]
      .flatMap((table) => Object.entries(table))
      .flatMap(([names, handler]) => words(names).map((name): [string, Program] => [name, handler])),
  );
  return handlers.get(familyOf(program)) ?? otherProgram;
}

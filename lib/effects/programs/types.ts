import type { Call } from "../call.ts";

/** Says what one program does, and gives its output where that can be known. */
export type Program = (call: Call) => string | void;

/** Handlers, each under the space-separated names of the programs that it serves. */
export type ProgramTable = Readonly<Record<string, Program>>;

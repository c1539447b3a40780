import type { Call } from "../call.ts";

/** Says what one program does, and gives its output where that can be known. */
export type Handler = (call: Call) => string | void;

/** Handlers, by the name that a description in policies/programs/ gives. */
export type Handlers = Readonly<Record<string, Handler>>;

import type { Call } from "../call.ts";
import { isKnown } from "../unknown.ts";
import type { ProgramTable } from "./types.ts";

const SHELL_ESCAPE = /^[ \t]*(?:\\!|\.shell|\.system)[ \t]+(.+)/gm;

function sqlClient(call: Call): void {
  for (const input of [...call.args, call.run.stdin ?? ""]) {
    for (const [, code] of input.matchAll(SHELL_ESCAPE)) call.script(code, { stdin: undefined });
  }
}

/** Each line of its input is a command, as its arguments would be. */
function redis(call: Call): void {
  const lines = call.operands.length ? [] : call.run.stdin?.split("\n") ?? [];
  for (const line of lines.filter((one) => one.trim() && isKnown(one))) {
    call.start([call.run.program, ...line.trim().split(/\s+/)], { stdin: undefined });
  }
}

/** Database clients that can run a shell command, or take commands on standard input. */
export const DATABASE_CLIENTS: ProgramTable = {
  "psql mysql sqlite3 duckdb": sqlClient,
  "redis-cli": redis,
};

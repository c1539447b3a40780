// `belay serve`: the resident process, which lib/resident/relay.sh starts.
import { belay } from "../lib/belay.ts";
import type { Env } from "../lib/env.ts";
import { LOCAL } from "../lib/hook/hook.ts";
import { readExports } from "../lib/resident/exports.ts";
import { reside } from "../lib/resident/server.ts";
import type { Request, Response } from "../lib/resident/slot.ts";
import { DECLINED, ENDING, statusOf } from "../lib/resident/status-code.ts";
import { revokeUndeclared } from "../lib/runner/main.ts";
import { runErrand } from "../lib/runner/wired.ts";
import { errandOf } from "./hook.ts";

const IDLE_SECONDS = 15 * 60;

/** Serves one installation's events for one repository. */
export function serve([folder, source, repository]: readonly string[]): Promise<never> {
  revokeUndeclared([{ permissions: LOCAL }]);
  Error.stackTraceLimit = 0;
  const zone = Deno.env.get("TZ");
  let last: { exports: string; env?: Env } | undefined;
  const answer = async (request: Request): Promise<Response> => {
    if (last?.exports !== request.exports) last = { exports: request.exports, env: readExports(request.exports) };
    if (!last.env || last.env.TZ !== zone || request.folder !== folder) return { status: DECLINED };
    const errand = { ...errandOf("resident", request.moment, request.hooks, source), restrict(): void {} };
    const result = await runErrand(errand, () => request.event, { ...belay(last.env), cwd: () => request.cwd });
    if (result.next === "fresh") return { status: result.mayReside ? DECLINED : ENDING };
    return { ...result.reply, status: statusOf(result) };
  };
  const idleMs = (Number(Deno.env.get("BELAY_RESIDENT_IDLE")) || IDLE_SECONDS) * 1000;
  return reside({ executable: `${folder}/belay`, repository, idleMs, answer, exit: () => Deno.exit(0) });
}

// `belay serve`: the resident process, which lib/resident/relay.sh starts.
import { belay } from "../lib/belay.ts";
import type { Env } from "../lib/env.ts";
import { LOCAL } from "../lib/hook/hook.ts";
import { readExports } from "../lib/resident/exports.ts";
import type { Request, Response } from "../lib/resident/protocol.ts";
import { reside } from "../lib/resident/server.ts";
import { revokeUndeclared } from "../lib/runner/main.ts";
import { runRequest } from "../lib/runner/wired.ts";
import { wiredAs } from "./stage.ts";

const IDLE_SECONDS = 15 * 60;

/** Serves one installation's events for one repository. */
export function serve([folder, source, repository]: readonly string[]): Promise<never> {
  revokeUndeclared([{ permissions: LOCAL }]);
  Error.stackTraceLimit = 0;
  const zone = Deno.env.get("TZ");
  let last: { exports: string; env?: Env } | undefined;
  const answer = async (request: Request): Promise<Response> => {
    if (last?.exports !== request.exports) last = { exports: request.exports, env: readExports(request.exports) };
    if (!last.env || last.env.TZ !== zone || request.folder !== folder) return { next: "fresh" };
    const { reply, next, mayReside } = await runRequest({
      ...wiredAs(request.moment, request.hooks),
      stage: "resident",
      source,
      event: () => request.event,
      restrict(): void {},
    }, { ...belay(last.env), cwd: () => request.cwd });
    if (next === "fresh") return { next: mayReside ? "fresh" : "restart" };
    return { next: next ?? "done", reply };
  };
  const idleMs = (Number(Deno.env.get("BELAY_RESIDENT_IDLE")) || IDLE_SECONDS) * 1000;
  return reside({ executable: `${folder}/belay`, repository, idleMs, answer, exit: () => Deno.exit(0) });
}

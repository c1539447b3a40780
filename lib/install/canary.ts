import { denialIn } from "../agents/claude/answer.ts";
import { payloadFor } from "../agents/claude/event.ts";
import type { Entry } from "../agents/claude/wiring.ts";
import { PROBE_SESSION } from "../event/event.ts";
import type { Host } from "../host/mod.ts";

/**
 * Hands a call to Belay's commands as they are wired, for a session that began in `start`, and gives the denials and
 * any errors. The call is only data: nothing runs it.
 */
export async function fireCanary(
  host: Host,
  entries: readonly Entry[],
  start: string,
  use: "run" | "read",
  target: string,
): Promise<{ denials: string[]; errors: string[] }> {
  const stdin = JSON.stringify(payloadFor(use, target, { cwd: start, session: PROBE_SESSION }));
  const commands = new Set(entries.filter(({ event }) => event === "PreToolUse").map(({ command }) => command));
  const env = { CLAUDE_PROJECT_DIR: start, BELAY_RESIDENT: "off" };
  const results = await Promise.all(
    [...commands].map((command) =>
      host.spawn({ argv: ["/bin/sh", "-c", command], cwd: start, env, stdin, timeoutMs: 60_000 })
    ),
  );
  const denials = [...new Set(results.filter(({ code }) => code === 0).flatMap((result) => denialIn(result) ?? []))];
  const crashes = results.filter(({ code }) => code !== 0).map(({ code, stderr }) =>
    stderr.trim() || `exit code ${code}`
  );
  return { denials, errors: [...crashes, ...denials.filter((reason) => reason.includes("belay.error"))] };
}

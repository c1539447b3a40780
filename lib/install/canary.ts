import { denialIn } from "../agents/claude/answer.ts";
import { payloadFor } from "../agents/claude/event.ts";
import { handlersOf } from "../agents/claude/settings.ts";
import { isOurs } from "../agents/claude/wiring.ts";
import { PROBE_SESSION } from "../event/event.ts";
import type { Host } from "../host/mod.ts";
import type { JsonObject } from "../text/json.ts";

/**
 * Hands a call to Belay's commands as the settings wire them, and gives the denials and any errors.
 * The call is only data: nothing runs it.
 */
export async function fireCanary(
  host: Host,
  settings: JsonObject,
  project: string,
  use: "run" | "read",
  target: string,
): Promise<{ denials: string[]; errors: string[] }> {
  const stdin = JSON.stringify(payloadFor(use, target, { cwd: project, session: PROBE_SESSION }));
  const results = await Promise.all(
    handlersOf(settings, "PreToolUse").filter(isOurs).map(({ command }) =>
      host.spawn({
        argv: ["/bin/sh", "-c", String(command)],
        cwd: project,
        env: { CLAUDE_PROJECT_DIR: project },
        stdin,
        timeoutMs: 20_000,
      })
    ),
  );
  const denials = results.filter(({ code }) => code === 0).flatMap((result) => denialIn(result) ?? []);
  const crashes = results.filter(({ code }) => code !== 0).map(({ code, stderr }) =>
    stderr.trim() || `exit code ${code}`
  );
  return { denials, errors: [...crashes, ...denials.filter((reason) => reason.includes("belay.error"))] };
}

import { denialIn } from "../../agents/claude/answer.ts";
import { payloadFor } from "../../agents/claude/event.ts";
import type { Entry } from "../../agents/claude/wiring.ts";
import { PROBE_SESSION } from "../../event/event.ts";
import type { Host } from "../../host/mod.ts";
import type { ProcessRequest } from "../../host/process.ts";

/** A call that the built-in rules deny. */
export const FORCE_PUSH = "git push --force origin main";

/** The distinct commands that are wired before a call. */
export function commandsBeforeCall(entries: readonly Entry[]): string[] {
  return [...new Set(entries.filter(({ event }) => event === "PreToolUse").map(({ command }) => command))];
}

/** Hands a call to a wired command, for a session that began in `start`. The call is only data: nothing runs it. */
export function canaryRequest(command: string, start: string, use: "run" | "read", target: string): ProcessRequest {
  return {
    argv: ["/bin/sh", "-c", command],
    cwd: start,
    env: { CLAUDE_PROJECT_DIR: start, BELAY_RESIDENT: "off" },
    stdin: JSON.stringify(payloadFor(use, target, { cwd: start, session: PROBE_SESSION })),
    timeoutMs: 60_000,
  };
}

/** Hands a call to Belay's commands as they are wired, with no resident process. Gives the denials and any errors. */
export async function fireCanary(
  host: Host,
  entries: readonly Entry[],
  start: string,
  use: "run" | "read",
  target: string,
): Promise<{ denials: string[]; errors: string[] }> {
  const results = await Promise.all(
    commandsBeforeCall(entries).map((command) => host.spawn(canaryRequest(command, start, use, target))),
  );
  const denials = [...new Set(results.filter(({ code }) => code === 0).flatMap((result) => denialIn(result) ?? []))];
  const crashes = results.filter(({ code }) => code !== 0).map(({ code, stderr }) =>
    stderr.trim() || `exit code ${code}`
  );
  return { denials, errors: [...crashes, ...denials.filter((reason) => reason.includes("belay.error"))] };
}

import { runsIn } from "../lib/effects/mod.ts";
import { isBeforeCall } from "../lib/event/event.ts";
import { afterCalls, beforeCalls, type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import type { Outcome } from "../lib/hook/outcome.ts";
import { runAlone } from "../lib/runner/main.ts";
import { maskOutput } from "../lib/secret-guard/output.ts";
import { noteSources } from "../lib/secret-guard/search.ts";
import { checkSending } from "../lib/secret-guard/sending.ts";
import { checkStaging } from "../lib/secret-guard/staging.ts";
import { checkWrites } from "../lib/secret-guard/writes.ts";

async function checkCall(context: Context): Promise<Outcome> {
  const objections = checkSending(context).concat(checkWrites(context));
  for (const run of runsIn(context.effects)) {
    if (run.family !== "git" || !["add", "commit"].includes(run.line.operands[0])) continue;
    objections.push(...await checkStaging(run, context));
  }
  return objections;
}

export const secretMask: Hook = {
  name: "secret-mask",
  summary: "Hides secrets in what the model is shown, and keeps them out of git, URLs and MCP calls.",
  profiles: ["core"],
  guard: true,
  events: {
    ...beforeCalls("shell", "write", "mcp", "web"),
    ...afterCalls("shell", "read", "mcp", "web"),
    SessionStart: {},
  },
  permissions: LOCAL,
  handle(context) {
    if (isBeforeCall(context.event.name)) return checkCall(context);
    if (context.event.name !== "SessionStart") return maskOutput(context);
    if (!context.trial) noteSources(context);
    return [];
  },
};

if (import.meta.main) await runAlone(secretMask);

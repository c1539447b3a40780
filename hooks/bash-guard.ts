import { beforeCalls, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { objectionsUnder } from "../lib/hook/objections.ts";
import { runAlone } from "../lib/runner/main.ts";

export const bashGuard: Hook = {
  name: "bash-guard",
  summary: "Stops destructive commands and printed secrets; asks before deploys and publishing.",
  profiles: ["core"],
  guard: true,
  events: beforeCalls("shell", "mcp"),
  perCheckout: true,
  permissions: LOCAL,
  byHand: "command",
  handle: (context) => objectionsUnder(context.policy.rulesOf("bash-guard"), context),
};

if (import.meta.main) await runAlone(bashGuard);

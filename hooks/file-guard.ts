import { auditSensitive } from "../lib/governance/audit.ts";
import { beforeCalls, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { objectionsUnder } from "../lib/rules/objections.ts";
import { runAlone } from "../lib/runner/main.ts";
import { scopeObjections } from "../lib/workflow/scope.ts";

export const fileGuard: Hook = {
  name: "file-guard",
  summary: "Keeps secrets unread and people's own files unchanged, by any tool or through the shell.",
  profiles: ["core"],
  guard: true,
  events: beforeCalls("shell", "read", "write", "mcp"),
  permissions: LOCAL,
  byHand: "path",
  handle(context) {
    const objections = objectionsUnder(context.policy.rulesOf("file-guard"), context);
    return [...objections, ...scopeObjections(context), ...auditSensitive(context, objections)];
  },
};

if (import.meta.main) await runAlone(fileGuard);

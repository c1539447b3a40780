import { beforeCalls, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { objectionsUnder } from "../lib/hook/objections.ts";
import { runAlone } from "../lib/runner/main.ts";

export const fileGuard: Hook = {
  name: "file-guard",
  summary: "Keeps secrets unread and people's own files unchanged, by any tool or through the shell.",
  profiles: ["core"],
  guard: true,
  events: beforeCalls("shell", "read", "write", "mcp"),
  perCheckout: true,
  permissions: LOCAL,
  byHand: "path",
  handle: (context) => objectionsUnder(context.policy.rulesOf("file-guard"), context),
};

if (import.meta.main) await runAlone(fileGuard);

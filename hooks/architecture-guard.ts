import { afterCalls, beforeCalls, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { guardContent } from "../lib/profiles/quality/code/content-guard.ts";
import { runAlone } from "../lib/runner/main.ts";

export const architectureGuard: Hook = {
  name: "architecture-guard",
  summary: "Holds files to the policy's rules on imports, calls and patterns.",
  profiles: ["quality"],
  guard: true,
  events: { ...beforeCalls("shell", "write", "mcp"), ...afterCalls("shell", "mcp") },
  perCheckout: true,
  permissions: LOCAL,
  byHand: "path",
  handle: (context) => guardContent("architecture-guard", context),
};

if (import.meta.main) await runAlone(architectureGuard);

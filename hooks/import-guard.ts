import { afterCalls, beforeCalls, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { guardContent } from "../lib/profiles/quality/code/content-guard.ts";
import { runAlone } from "../lib/runner/main.ts";

export const importGuard: Hook = {
  name: "import-guard",
  summary: "Holds files to the imports that the policy requires of them.",
  profiles: ["quality"],
  guard: true,
  events: { ...beforeCalls("shell", "write", "mcp"), ...afterCalls("shell", "mcp") },
  perCheckout: true,
  permissions: LOCAL,
  byHand: "path",
  handle: (context) => guardContent("import-guard", context),
};

if (import.meta.main) await runAlone(importGuard);

import { noteWrites } from "../lib/effects/scripts/authorship.ts";
import { beforeCalls, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { objectionsUnder } from "../lib/hook/objections.ts";
import { attempt } from "../lib/host/files.ts";
import { runAlone } from "../lib/runner/main.ts";

export const fileGuard: Hook = {
  name: "file-guard",
  summary: "Keeps secrets unread and people's own files unchanged, by any tool or through the shell.",
  profiles: ["core"],
  guard: true,
  events: beforeCalls("shell", "read", "write", "mcp", "web"),
  perCheckout: true,
  permissions: LOCAL,
  byHand: "path",
  handle(context) {
    const { policy, event, effects, trial } = context;
    const objections = objectionsUnder(policy.rulesOf("file-guard"), context);
    // A full or read-only disk must not stop a call. A script that goes unnoted is still read, as another's is.
    if (!trial && !context.isHeld(objections)) {
      attempt(() => noteWrites(context, event.session, effects, context.now()));
    }
    return objections;
  },
};

if (import.meta.main) await runAlone(fileGuard);

import { noteCreations } from "../lib/effects/creations.ts";
import { noteWrites } from "../lib/effects/scripts/authorship.ts";
import { isBeforeCall } from "../lib/event/event.ts";
import { afterCalls, beforeCalls, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { objectionsUnder } from "../lib/hook/objections.ts";
import { attempt } from "../lib/host/files.ts";
import { runAlone } from "../lib/runner/main.ts";
import { withEnvOutlines } from "../lib/secret-guard/env-outline.ts";

export const fileGuard: Hook = {
  name: "file-guard",
  summary: "Keeps secrets unread and people's own files unchanged, by any tool or through the shell.",
  profiles: ["core"],
  guard: true,
  // That a write has run tells the runner that its ask was approved. secret-mask hears of the other calls.
  events: { ...beforeCalls("shell", "read", "write", "mcp", "web"), ...afterCalls("write") },
  perCheckout: true,
  permissions: LOCAL,
  byHand: "path",
  handle(context) {
    const { policy, event, effects, trial } = context;
    if (!isBeforeCall(event.name)) return [];
    const objections = objectionsUnder(policy.rulesOf("file-guard"), context);
    // A full or read-only disk must not stop a call. A script that goes unnoted is still read, as another's is.
    if (!trial && !context.isHeld(objections)) {
      attempt(() => noteWrites(context, event.session, effects, context.now()));
      attempt(() => noteCreations(context, event.session, effects, context.now()));
    }
    return withEnvOutlines(objections, context);
  },
};

if (import.meta.main) await runAlone(fileGuard);

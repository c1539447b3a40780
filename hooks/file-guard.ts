import { askingIfRequested, noteRequests } from "../lib/audit/requests.ts";
import { noteCreations } from "../lib/effects/creations.ts";
import { noteWrites } from "../lib/effects/scripts/authorship.ts";
import { isBeforeCall } from "../lib/event/event.ts";
import { afterCalls, beforeCalls, type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { objectionsUnder } from "../lib/hook/objections.ts";
import { attempt } from "../lib/host/files.ts";
import { runAlone } from "../lib/runner/main.ts";
import { withEnvOutlines } from "../lib/secret-guard/env-outline.ts";

/** Notes what a call will write and make, for the session's later calls. */
export function noteChanges(context: Context): void {
  const { event, effects } = context;
  // A full or read-only disk must not stop a call. A script that goes unnoted is still read, as another's is.
  attempt(() => noteWrites(context, event.session, effects, context.now()));
  attempt(() => noteCreations(context, event.session, effects, context.now()));
}

export const fileGuard: Hook = {
  name: "file-guard",
  summary: "Keeps secrets unread and people's own files unchanged, by any tool or through the shell.",
  profiles: ["core"],
  guard: true,
  // That a write has run tells the runner that its ask was approved. secret-mask hears of the other calls.
  events: { ...beforeCalls("shell", "read", "write", "mcp", "web"), ...afterCalls("write"), UserPromptSubmit: {} },
  perCheckout: true,
  permissions: LOCAL,
  byHand: "path",
  handle(context) {
    const { policy, event, trial } = context;
    if (event.name === "UserPromptSubmit") noteRequests(context);
    if (!isBeforeCall(event.name)) return [];
    const objections = objectionsUnder(policy.rulesOf("file-guard"), context)
      .map((found) => askingIfRequested(found, context));
    if (!trial && !context.isHeld(objections)) noteChanges(context);
    return withEnvOutlines(objections, context);
  },
};

if (import.meta.main) await runAlone(fileGuard);

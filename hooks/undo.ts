import { isGranted } from "../lib/audit/grants.ts";
import { allChangesIn } from "../lib/effects/mod.ts";
import { beforeCalls, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { runAlone } from "../lib/runner/main.ts";
import { dangersIn } from "../lib/undo/dangers.ts";
import { foreseenDeletes } from "../lib/undo/foresight.ts";

export const undo: Hook = {
  name: "undo",
  summary: "Keeps a copy of each file that a call would delete or overwrite, for `belay undo`.",
  profiles: ["core"],
  order: "late",
  events: beforeCalls("shell", "write", "mcp"),
  permissions: LOCAL,
  async handle(context) {
    const dangers = dangersIn(context);
    if (!dangers) return [{ kind: "kept", effects: foreseenDeletes(allChangesIn(context.effects), context) }];
    // A denied call destroys nothing, unless a person has let it through.
    if (context.isHeld() && !await isGranted(context)) return [];
    // Most calls destroy nothing, and never load the store.
    return (await import("../lib/undo/keep.ts")).keep(dangers, context);
  },
};

if (import.meta.main) await runAlone(undo);

import { type Hook, LOCAL } from "../lib/hook/hook.ts";
import { runAlone } from "../lib/runner/main.ts";

export const undo: Hook = {
  name: "undo",
  summary: "Listens to no event yet.",
  profiles: ["core"],
  events: {},
  permissions: LOCAL,
  handle: () => [],
};

if (import.meta.main) await runAlone(undo);

import { writesIn } from "../lib/effects/mod.ts";
import { type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { despiteDamage } from "../lib/hook/once.ts";
import type { Outcome } from "../lib/hook/outcome.ts";
import { claimByPrompt, claimByWrite, loopPlace } from "../lib/profiles/workflow/driver.ts";
import { CCC_FILES, cccPath } from "../lib/profiles/workflow/files.ts";
import { stopLoop } from "../lib/profiles/workflow/loop-stop.ts";
import { runAlone } from "../lib/runner/main.ts";

function onStop(context: Context): Outcome {
  const there = loopPlace(context);
  if (!context.files.stat(cccPath(there, "state"))) return [];
  return stopLoop(there);
}

export const taskLoop: Hook = {
  name: "task-loop",
  summary: "Keeps the session that drives the loop going from task to task, within caps.",
  profiles: ["workflow"],
  events: { UserPromptSubmit: {}, PostToolUse: { tools: ["shell", "write"] }, Stop: {} },
  order: "late",
  permissions: LOCAL,
  handle: despiteDamage((context) => {
    const { name, isTaskNotification } = context.event;
    if (name === "Stop") return onStop(context);
    if (name === "UserPromptSubmit" && !isTaskNotification && !context.isHeld()) claimByPrompt(context);
    if (writesIn(context.effects).some(({ path }) => path.endsWith(`/${CCC_FILES.state}`))) claimByWrite(context);
    return [];
  }),
};

if (import.meta.main) await runAlone(taskLoop);

import { type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { despiteDamage } from "../lib/hook/once.ts";
import { type Outcome, tellUser } from "../lib/hook/outcome.ts";
import { attempt } from "../lib/host/files.ts";
import { openCircuit } from "../lib/profiles/workflow/circuit.ts";
import { cccPath } from "../lib/profiles/workflow/files.ts";
import { continuation } from "../lib/profiles/workflow/loop-prompt.ts";
import { nextTurn } from "../lib/profiles/workflow/loop.ts";
import { preferredSettings } from "../lib/profiles/workflow/preferences.ts";
import { stepLoop } from "../lib/profiles/workflow/state.ts";
import { runAlone } from "../lib/runner/main.ts";

function onStop(context: Context): Outcome {
  const { event, files } = context;
  // A task is not over while its subagents run or a gate holds it, and cannot go on while the circuit is open.
  if (
    !files.stat(cccPath(context, "state")) || event.runningSubagents || context.isHeld() ||
    attempt(() => openCircuit(context))
  ) return [];
  const { settings, warnings } = preferredSettings(context, "task-loop");
  const turn = stepLoop(context, context.now(), (state) => nextTurn(state, event.lastMessage(files), settings));
  if (turn?.kind === "finished") return [...warnings, tellUser("The task loop is finished: every task is complete.")];
  if (turn?.kind === "halt") {
    return [
      ...warnings,
      tellUser(
        `The task loop has halted at its cap, ${turn.cap} = ${turn.limit}. Raise the cap, or run \`belay tasks start\` again.`,
      ),
    ];
  }
  if (!turn || !("state" in turn)) return warnings;
  const style = preferredSettings(context, "style-injector").settings.explanatory ?? "balanced";
  const text = continuation(turn.kind, turn.state, settings, {
    style,
    hasAgentsFile: !!files.stat(cccPath(context, "agents")),
  });
  return [...warnings, { kind: "next-task", text }];
}

export const taskLoop: Hook = {
  name: "task-loop",
  summary: "Keeps the agent going from task to task, within caps.",
  profiles: ["workflow"],
  events: { Stop: {} },
  turn: "late",
  permissions: LOCAL,
  handle: despiteDamage(onStop),
};

if (import.meta.main) await runAlone(taskLoop);

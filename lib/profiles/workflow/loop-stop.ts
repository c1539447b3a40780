import type { Context } from "../../hook/hook.ts";
import { once } from "../../hook/once.ts";
import { type Outcome, tellUser } from "../../hook/outcome.ts";
import { newTaskBegun } from "../../hook/rounds.ts";
import { attempt } from "../../host/files.ts";
import { openCircuit } from "./circuit.ts";
import { drives } from "./driver.ts";
import { cccPath, pathForAgent } from "./files.ts";
import { continuation } from "./loop-prompt.ts";
import { nextTurn, signals, type Turn } from "./loop.ts";
import { preferredSettings } from "./preferences.ts";
import { stepLoop } from "./state.ts";

const NOT_THE_DRIVER = "This session does not drive the task loop, so its TASK_COMPLETE did not count. " +
  "To give it the loop, run: belay tasks handover";

/** What the loop makes of a stop, in the checkout that holds its state. */
export function stopLoop(context: Context): Outcome {
  const { event, files } = context;
  // A task is not over while its subagents run or a gate holds it, and cannot go on while the circuit is open.
  if (event.runningSubagents || context.isHeld() || attempt(() => openCircuit(context))) return [];
  const { settings, warnings } = preferredSettings(context, "task-loop");
  const message = event.lastMessage(files);
  const completes = signals(message, "TASK_COMPLETE");
  const turn = stepLoop<Turn | undefined>(context, context.now(), (state) => {
    if (!drives(state, context, completes)) return { result: undefined };
    const { result, changes } = nextTurn(state, message, settings);
    return { result, changes: typeof changes === "object" ? { ...changes, sessionId: event.session } : changes };
  });
  if (!turn) return completes ? once(context, "not the driver", tellUser(`${NOT_THE_DRIVER} ${event.session}`)) : [];
  if (turn.kind === "finished") return [...warnings, tellUser("The task loop is finished: every task is complete.")];
  if (turn.kind === "halt") {
    const text = `The task loop has halted at its cap, ${turn.cap} = ${turn.limit}.`;
    return [...warnings, tellUser(`${text} Raise the cap, or run \`belay tasks start\` again.`)];
  }
  if (!("state" in turn)) return warnings;
  newTaskBegun(context);
  const text = continuation(turn.kind, turn.state, settings, {
    style: preferredSettings(context, "style-injector").settings.explanatory ?? "balanced",
    hasAgentsFile: !!files.stat(cccPath(context, "agents")),
    delegates: context.policy.profiles.has("governance"),
    path: (path) => pathForAgent(context, path),
  });
  return [...warnings, { kind: "next-task", text }];
}

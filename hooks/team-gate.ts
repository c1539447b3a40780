import { type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { despiteDamage, once } from "../lib/hook/once.ts";
import { objection, type Outcome, tellUser } from "../lib/hook/outcome.ts";
import { gatePassed, mayHoldStop } from "../lib/hook/rounds.ts";
import { attempt } from "../lib/host/files.ts";
import { preferredSettings } from "../lib/profiles/workflow/preferences.ts";
import { readLoop } from "../lib/profiles/workflow/state.ts";
import { countCompleted, countCreated, tasksLeft, whyNotComplete } from "../lib/profiles/workflow/team.ts";
import { runAlone } from "../lib/runner/main.ts";
import { counted } from "../lib/text/format.ts";

const IDLE_ROUNDS = 3;

function gateIdling(context: Context): Outcome {
  const { teammate } = context.event.team;
  const left = tasksLeft(context, readLoop(context));
  // The count starts again whenever a task gets done, so only a teammate that is stuck is let go.
  const gate = `idle ${teammate} ${left}`;
  if (!left) gatePassed(context, gate);
  else if (mayHoldStop(context, gate, IDLE_ROUNDS)) {
    return [objection("workflow.idle-gate", teammate, { reason: `The team has ${counted(left, "task")} left.` })];
  }
  return left ? once(context, gate, tellUser(`${teammate} has gone idle with ${counted(left, "task")} left.`)) : [];
}

async function gateCompletion(context: Context, checks: boolean): Promise<Outcome> {
  // The loop's own hook reports a damaged state; this gate holds without it.
  const loop = attempt(() => readLoop(context));
  const reason = checks ? await whyNotComplete(context, loop) : undefined;
  const outcome = reason ? [objection("workflow.task-gate", context.event.task.subject, { reason })] : [];
  if (!context.isHeld(outcome)) countCompleted(context, loop?.linearIssue ?? "");
  return outcome;
}

export const teamGate: Hook = {
  name: "team-gate",
  summary: "Checks a task before it is marked complete, and keeps teammates from idling while tasks remain.",
  profiles: ["workflow"],
  events: { TaskCreated: {}, TaskCompleted: { timeout: 10 }, TeammateIdle: {} },
  permissions: [...LOCAL, "run"],
  handle: despiteDamage(async (context) => {
    const { settings: { idle_gate, task_gate }, warnings } = preferredSettings(context, "team-gate");
    if (context.event.name === "TaskCompleted") {
      return [...warnings, ...await gateCompletion(context, task_gate === "basic")];
    }
    if (context.event.name === "TaskCreated") countCreated(context);
    return [
      ...warnings,
      ...context.event.name === "TeammateIdle" && idle_gate === "block_without_tasks" ? gateIdling(context) : [],
    ];
  }),
};

if (import.meta.main) await runAlone(teamGate);

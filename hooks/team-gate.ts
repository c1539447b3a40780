import { type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { despiteDamage, once } from "../lib/hook/once.ts";
import { objection, type Outcome, tellUser } from "../lib/hook/outcome.ts";
import { gatePassed, mayHoldStop } from "../lib/hook/rounds.ts";
import { attempt } from "../lib/host/files.ts";
import { checkedMode, noteAssignment, whyNotComplete } from "../lib/profiles/workflow/completion.ts";
import { loopPlace } from "../lib/profiles/workflow/driver.ts";
import { preferredSettings } from "../lib/profiles/workflow/preferences.ts";
import { type LoopState, readLoop } from "../lib/profiles/workflow/state.ts";
import { countCompleted, countCreated, hasTeam, tasksLeft } from "../lib/profiles/workflow/team.ts";
import { runAlone } from "../lib/runner/main.ts";
import { counted } from "../lib/text/format.ts";

const IDLE_ROUNDS = 3;

/** The loop's own hook reports a damaged state; this gate holds without it. */
function loopOf(context: Context): LoopState | undefined {
  return attempt(() => readLoop(loopPlace(context)));
}

function gateIdling(context: Context): Outcome {
  const { teammate } = context.event.team;
  const left = tasksLeft(context, loopOf(context));
  // The count starts again whenever a task gets done, so only a teammate that is stuck is let go.
  const gate = `idle ${teammate} ${left}`;
  if (!left) gatePassed(context, gate);
  else if (mayHoldStop(context, gate, IDLE_ROUNDS, "workflow.idle-gate")) {
    return [objection("workflow.idle-gate", teammate, { reason: `The team has ${counted(left, "task")} left.` })];
  }
  return left ? once(context, gate, tellUser(`${teammate} has gone idle with ${counted(left, "task")} left.`)) : [];
}

async function gateCompletion(context: Context, checks: boolean): Promise<Outcome> {
  const loop = loopOf(context);
  const reason = checks ? await whyNotComplete(context, loop) : undefined;
  const outcome = reason ? [objection("workflow.task-gate", context.event.task.subject, { reason })] : [];
  if (!context.isHeld(outcome)) countCompleted(context, loop?.linearIssue ?? "");
  return outcome;
}

export const teamGate: Hook = {
  name: "team-gate",
  summary: "Checks a team's task before it is marked complete, and keeps teammates from idling while tasks remain.",
  profiles: ["workflow"],
  events: { TaskCreated: {}, TaskCompleted: { timeout: 10 }, TeammateIdle: {} },
  permissions: [...LOCAL, "run"],
  concerns: (context) => context.event.name === "TaskCompleted" && !!checkedMode(context, loopOf(context)),
  handle: despiteDamage(async (context) => {
    const { name } = context.event;
    if (!hasTeam(context)) return [];
    const { settings: { idle_gate, task_gate }, warnings } = preferredSettings(context, "team-gate");
    if (name === "TaskCompleted") return [...warnings, ...await gateCompletion(context, task_gate === "basic")];
    if (name === "TeammateIdle") return [...warnings, ...idle_gate === "allow" ? [] : gateIdling(context)];
    noteAssignment(context);
    countCreated(context);
    return warnings;
  }),
};

if (import.meta.main) await runAlone(teamGate);

import type { Context } from "../../hook/hook.ts";
import { lockState, readState } from "../../state/json-file.ts";
import { timestamp } from "../../text/format.ts";
import { redact } from "../../secret-detection/redact.ts";
import { inMain } from "./checkouts.ts";
import { appendLine, cccPath, saveJson } from "./files.ts";
import type { LoopState } from "./state.ts";

interface Team {
  team_name?: string;
  pending_tasks?: number;
  completed_tasks?: number;
  last_completed_by?: string;
  /** Belay made the file, and so also counts new tasks. */
  counted_by?: "belay";
}

/** Teammates may each have a worktree, so the main checkout keeps the counters, unless this one has its own. */
function teamPath(context: Context): string {
  const own = cccPath(context, "team");
  return context.files.stat(own) ? own : cccPath(inMain(context), "team");
}

/** Whether the task is a team's: the event says so, or someone other than Belay keeps a team's file here. */
export function hasTeam(context: Context): boolean {
  const { name, teammate } = context.event.team;
  if (name || teammate) return true;
  const team = readState<Team>(context.files, teamPath(context));
  return !!team?.team_name && !team.counted_by;
}

function updateTeam(context: Context, change: (team: Team | undefined) => Team | undefined): void {
  const path = teamPath(context);
  lockState(context, path, () => {
    const team = change(readState<Team>(context.files, path));
    if (team) saveJson(context, path, { ...team, updatedAt: timestamp(context.now()) });
  });
}

/** Counts a new task, unless someone else keeps the counters. An earlier team's count ends here. */
export function countCreated(context: Context): void {
  const { name } = context.event.team;
  updateTeam(context, (before) => {
    if (before && !before.counted_by) return undefined;
    const team = before && (!name || before.team_name === name) ? before : { team_name: name, completed_tasks: 0 };
    return { ...team, counted_by: "belay", pending_tasks: (Number(team.pending_tasks) || 0) + 1 };
  });
}

/** Logs a completed task, and counts it. */
export function countCompleted(context: Context, issue: string): void {
  const { event: { task, team: { teammate } }, env } = context;
  appendLine(context, cccPath(inMain(context), "teamLog"), {
    task_id: task.id,
    task_subject: redact(task.subject, env),
    teammate,
    timestamp: timestamp(context.now()),
    linear_issue: issue,
  });
  updateTeam(context, (team) =>
    team && {
      ...team,
      pending_tasks: Math.max(0, (Number(team.pending_tasks) || 0) - 1),
      completed_tasks: (Number(team.completed_tasks) || 0) + 1,
      last_completed_by: teammate,
    });
}

/** The tasks that remain for this teammate: the team's, else the loop's. */
export function tasksLeft(context: Context, loop: LoopState | undefined): number {
  const team = readState<Team>(context.files, teamPath(context));
  const { name } = context.event.team;
  const isOwn = team && (!team.team_name || !name || team.team_name === name);
  return (isOwn && Number(team.pending_tasks)) ||
    (loop?.phase === "execution" ? Math.max(0, loop.totalTasks - loop.taskIndex) : 0);
}

import { uncommittedFiles } from "../../git/query.ts";
import type { Context } from "../../hook/hook.ts";
import { matchesPath } from "../../paths/pattern.ts";
import { TEST_FILES } from "../../paths/test-files.ts";
import { lockState, readState } from "../../state/json-file.ts";
import { timestamp } from "../../text/format.ts";
import { redact } from "../../text/redact.ts";
import { appendLine, cccPath, cccRoot, saveJson } from "./files.ts";
import { preferredSettings } from "./preferences.ts";
import { type LoopState, modeOf } from "./state.ts";
import { failureReportedIn } from "./task-report.ts";

interface Team {
  team_name?: string;
  pending_tasks?: number;
  completed_tasks?: number;
  last_completed_by?: string;
  /** Belay made the file, and so also counts new tasks. */
  counted_by?: "belay";
}

const SHORTEST_DESCRIPTION = 11;

function updateTeam(context: Context, change: (team: Team | undefined) => Team | undefined): void {
  const path = cccPath(context, "team");
  lockState(context, path, () => {
    const team = change(readState<Team>(context.files, path));
    if (team) saveJson(context, path, { ...team, updatedAt: timestamp(context.now()) });
  });
}

/** Counts a new task, unless someone else keeps the counters. */
export function countCreated(context: Context): void {
  updateTeam(
    context,
    (team = { team_name: context.event.team.name, completed_tasks: 0, counted_by: "belay" }) =>
      team.counted_by && { ...team, pending_tasks: (Number(team.pending_tasks) || 0) + 1 },
  );
}

/** Logs a completed task, and counts it. */
export function countCompleted(context: Context, issue: string): void {
  const { event: { task, team: { teammate } }, env } = context;
  appendLine(context, cccPath(context, "teamLog"), {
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
  const team = readState<Team>(context.files, cccPath(context, "team"));
  const { name } = context.event.team;
  const isOwn = team && (!team.team_name || !name || team.team_name === name);
  return (isOwn && Number(team.pending_tasks)) ||
    (loop?.phase === "execution" ? Math.max(0, loop.totalTasks - loop.taskIndex) : 0);
}

/** Why a task may not be marked complete; undefined if it may. */
export async function whyNotComplete(context: Context, loop: LoopState | undefined): Promise<string | undefined> {
  const description = context.event.task.description.trim();
  if (description.length < SHORTEST_DESCRIPTION) return "Its description is too short to say what was done.";
  const word = failureReportedIn(description);
  if (word) return `Its description reports a failure ("${word}").`;
  const mode = loop && modeOf(loop, preferredSettings(context, "task-loop").settings.default_mode);
  const root = cccRoot(context);
  const changed = mode === "tdd" || mode === "pair"
    ? (await uncommittedFiles(context, root) ?? []).filter((path) => !/^\.(claude\/|ccc-)/.test(path))
    : [];
  if (!changed.length) return undefined;
  if (mode === "tdd") {
    return changed.some((path) => matchesPath(TEST_FILES, `${root}/${path}`, context.place))
      ? undefined
      : "In tdd mode, the pending changes must include a test file.";
  }
  const hasNotes = /\breview/i.test(description) ||
    /^#+ .*review/im.test(context.files.read(cccPath(context, "progress")) ?? "");
  return hasNotes
    ? undefined
    : "In pair mode, pending changes need review notes, in the description or under a Review heading in the progress file.";
}

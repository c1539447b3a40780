import { noteChanges } from "../../hooks/file-guard.ts";
import { noteAnswer, noteAsk } from "../../lib/audit/approvals.ts";
import type { Engine } from "../../lib/engine.ts";
import type { Context, Hook } from "../../lib/hook/hook.ts";
import { findPlace } from "../../lib/place/place.ts";
import type { Workspace } from "../../lib/rules/context.ts";
import { judgePlan } from "../../lib/runner/judge.ts";
import { planRuns } from "../../lib/runner/plan.ts";
import { holds, type Verdict } from "../../lib/runner/verdict.ts";
import { withWritesInMemory } from "./memory.ts";
import type { Step } from "./steps.ts";

/** A past call that would have been held, with its strongest verdict. */
export interface PastStop {
  step: Step;
  verdict: Verdict;
  repository: string;
}

/** Notes a yes to these asks, as the runner does before and after a call. */
async function approve(context: Context, asks: readonly Verdict[]): Promise<void> {
  const approvals = asks.flatMap(({ rule, scopes = [] }) => scopes.map((scope) => ({ ...scope, rule })));
  noteAsk(context, { entries: [], approvals });
  await noteAnswer({ ...context, event: { ...context.event, name: "PostToolUse" } });
}

/** Runs the hooks on a session's steps, under the workspace's policy. Their state starts empty, and stays in memory. */
export async function stopsIn(
  steps: readonly Step[],
  hooks: readonly Hook[],
  workspace: Workspace & Engine,
): Promise<PastStop[]> {
  const start = steps.find(({ event }) => event.cwd)?.event.cwd ?? workspace.place.project;
  const folders = new Set(steps.map(({ event }) => event.cwd ?? start));
  const stateDirs = new Set(folders.values().map((cwd) => findPlace(workspace, cwd, start).stateDir));
  const host = { ...workspace, files: withWritesInMemory(workspace.files, stateDirs) };
  const stops: PastStop[] = [];
  for (const step of steps.filter(({ ending }) => ending !== "dropped")) {
    const event = { ...step.event, start, cwd: step.event.cwd ?? start };
    const { context, verdicts } = await judgePlan(await planRuns(() => hooks, event, host, true, workspace.policy));
    if (!event.call) continue;
    const holding = verdicts.filter(holds);
    const [verdict] = holding;
    if (verdict) stops.push({ step, verdict, repository: context.place.repository });
    if (verdict?.decision === "deny") continue;
    noteChanges(context);
    if (verdict && step.ending === "ran") await approve(context, holding);
  }
  return stops;
}

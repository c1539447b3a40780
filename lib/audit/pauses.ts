// Starts and ends pauses, and logs both.
import type { Workspace } from "../rules/context.ts";
import { describePause, type Pause, PAUSES_FILE, pausesIn } from "../rules/pauses.ts";
import { updateState } from "../state/json-file.ts";
import { timestamp } from "../text/format.ts";
import { appendToLog } from "./log.ts";

async function logChange(workspace: Workspace, decision: string, { rule }: Pause, subject: string): Promise<void> {
  const { cwd, project: checkout } = workspace.place;
  const about = { time: timestamp(workspace.now()), session: "", hook: "", fingerprint: "", cwd, checkout };
  await appendToLog(workspace, [{ ...about, rule: rule ?? "belay.pause", decision, outcome: "allowed", subject }]);
}

function change(workspace: Workspace, next: (pauses: Pause[]) => Pause[]): void {
  updateState(workspace, `${workspace.place.stateDir}/${PAUSES_FILE}`, { pauses: [] as Pause[] }, (state) => {
    state.pauses = next(pausesIn(workspace));
  });
}

/** Starts a pause, in place of an earlier one of the same rule. It is logged first, so that none goes unrecorded. */
export async function startPause(workspace: Workspace, seconds: number, rule?: string): Promise<Pause> {
  const others = (pauses: Pause[]): Pause[] => pauses.filter((one) => one.rule !== rule);
  const pause = { rule, until: timestamp(workspace.now().getTime() + seconds * 1000) };
  await logChange(workspace, "pause", pause, describePause(pause, workspace.now()));
  change(workspace, (pauses) => [...others(pauses), pause]);
  return pause;
}

/** Ends one rule's pause early, or else all pauses, and gives those that it ended. */
export async function endPauses(workspace: Workspace, rule?: string): Promise<Pause[]> {
  const isMeant = (pause: Pause): boolean => !rule || pause.rule === rule;
  const ended = pausesIn(workspace).filter(isMeant);
  if (ended.length) change(workspace, (pauses) => pauses.filter((pause) => !isMeant(pause)));
  for (const pause of ended) await logChange(workspace, "resume", pause, `${pause.rule ?? "Belay"} holds again`);
  return ended;
}

import type { SettingsOf } from "../../policy/settings.ts";
import { splitFences } from "../../text/markdown.ts";
import { type LoopState, modeOf, type Step } from "./state.ts";

/** What a stop comes to. The first three keep the agent going, in the state that is given. */
export type Turn =
  | { kind: "next" | "retry" | "replan"; state: LoopState }
  | { kind: "halt"; cap: string; limit: number }
  | { kind: "finished" | "idle" };

/** Whether a message gives a signal: on a line of its own, and not in a code block. */
export function signals(message: string, signal: string): boolean {
  return splitFences(message).prose.some((line) => line.trim() === signal);
}

/** The task loop's state machine: from the state and the agent's last message to the next state. */
export function nextTurn(state: LoopState, message: string, settings: SettingsOf<"task-loop">): Step<Turn> {
  const mode = modeOf(state, settings.default_mode);
  const caps: Record<string, [used: number, limit: number]> = {
    max_global_iterations: [state.globalIteration, settings.max_global_iterations ?? state.maxGlobalIterations],
    max_task_iterations: [state.taskIteration, settings.max_task_iterations ?? state.maxTaskIterations],
    max_replans_per_session: [state.replanCount, settings.max_replans_per_session],
  };
  const reached = (cap: string | undefined): boolean =>
    !!cap && Object.hasOwn(caps, cap) && caps[cap][0] >= caps[cap][1];
  const halt = (cap: string, changes: Partial<LoopState> = {}): Step<Turn> => ({
    result: { kind: "halt", cap, limit: caps[cap][1] },
    changes: { ...changes, haltedBy: cap },
  });
  const goOn = (kind: "next" | "retry" | "replan", own: Partial<LoopState>): Step<Turn> => {
    const changes = { ...own, globalIteration: state.globalIteration + 1, haltedBy: undefined };
    return {
      result: {
        kind,
        state: { ...state, ...changes, executionMode: mode, maxTaskIterations: caps.max_task_iterations[1] },
      },
      changes,
    };
  };

  // A loop that a cap ended stays ended, until the cap is raised or the loop is started again.
  if (
    state.awaitingGate || state.phase !== "execution" || mode === "pair" || mode === "swarm" || reached(state.haltedBy)
  ) return { result: { kind: "idle" } };
  const replans = settings.replan && signals(message, "REPLAN");
  const completes = !replans && signals(message, "TASK_COMPLETE");
  if (state.taskIndex + Number(completes) >= state.totalTasks) {
    return { result: { kind: "finished" }, changes: "finished" };
  }
  const advance = completes ? { taskIndex: state.taskIndex + 1, taskIteration: 1 } : undefined;
  if (reached("max_global_iterations")) return halt("max_global_iterations", advance);
  if (advance) return goOn("next", advance);
  if (reached("max_task_iterations")) return halt("max_task_iterations");
  if (!replans) return goOn("retry", { taskIteration: state.taskIteration + 1 });
  return reached("max_replans_per_session")
    ? halt("max_replans_per_session")
    : goOn("replan", { replanCount: state.replanCount + 1, phase: "replan" });
}

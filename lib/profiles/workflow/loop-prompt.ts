import type { SettingsOf } from "../../policy/settings.ts";
import { CCC_FILES } from "./files.ts";
import type { LoopState } from "./state.ts";

type Settings = SettingsOf<"task-loop">;

/** What the words depend on, besides the state and the settings. */
export interface Extras {
  hasAgentsFile: boolean;
  style: string;
  /** Tests may be for a specialist alone to write. */
  delegates: boolean;
  /** Spells a path from the loop's folder so that it holds where the agent is. */
  path(fromRoot: string): string;
}

const MODE_ADVICE: Readonly<Record<string, string>> = {
  tdd: "Write a failing test first, make it pass, then tidy up.",
  checkpoint: "Pause for the user's review before any step that is risky or hard to undo.",
};

const STYLE_ADVICE: Readonly<Record<string, string>> = {
  balanced: "Report in a few plain sentences what you did.",
  detailed: "Explain each decision, and what you weighed against it.",
  educational: "Explain your work so that someone new to the field can learn from it.",
};

const FRAMEWORKS = { none: "", rice: "RICE", moscow: "MoSCoW", eisenhower: "the Eisenhower matrix" };

function enrichments(settings: Settings, { hasAgentsFile, style, path }: Extras): string[] {
  const framework = FRAMEWORKS[settings.prioritization_framework];
  return [
    settings.subagent_discipline && "Send wide searches and long reads to subagents, and keep only their conclusions.",
    settings.search_before_build && "Search for existing code before you write new code.",
    settings.agents_file && hasAgentsFile && `Follow the project's notes in ${path(CCC_FILES.agents)}.`,
    settings.always_recommend && "When you offer options, recommend one.",
    framework && `Rank competing work by ${framework}.`,
    settings.analyze_before_execute && "Read an evaluation's set-up before you run it.",
    settings.cost_profile === "budget" && `Keep paid evaluations under $${settings.max_budget_usd} in all.`,
    settings.cost_profile === "pay-per-use" && "Say what a paid evaluation will cost before you run it.",
    STYLE_ADVICE[style],
  ].filter((line): line is string => !!line);
}

/** What the agent is told when the loop keeps it going. */
export function continuation(
  kind: "next" | "retry" | "replan",
  state: LoopState,
  settings: Settings,
  extras: Extras,
): string {
  const { linearIssue, executionMode, taskIndex, totalTasks, taskIteration, maxTaskIterations, taskTitles, specPath } =
    state;
  const title = taskTitles.length === totalTasks ? `: ${taskTitles[taskIndex]}` : "";
  const task = `task ${taskIndex + 1} of ${totalTasks}${title} (index ${taskIndex})`;
  const lead = {
    next: `Go on to ${task}.`,
    retry: `You have not signalled the end of ${task}. This is attempt ${taskIteration} of ${maxTaskIterations}.`,
    replan: `Replan ${state.replanCount} of ${settings.max_replans_per_session}: rewrite the tasks from ${task} on. ` +
      `Then, in ${
        extras.path(CCC_FILES.state)
      }, set totalTasks (and taskTitles, if it is there) to match, and set phase back to "execution".`,
  };
  const reading = [CCC_FILES.progress, ...specPath ? [specPath] : []].map(extras.path);
  const orReplan = settings.replan ? " If the plan no longer fits, write REPLAN instead." : "";
  return [
    `${linearIssue ?? "Task loop"}, in ${executionMode} mode. ${lead[kind]}`,
    `Read ${reading.join(" and ")} first, and keep the progress file up to date.`,
    MODE_ADVICE[executionMode],
    executionMode === "tdd" && extras.delegates &&
    "Where tests belong to a specialist, dispatch that one to write them.",
    ...enrichments(settings, extras),
    `When the task is done, write TASK_COMPLETE on a line of its own.${orReplan}`,
  ].filter(Boolean).join("\n");
}

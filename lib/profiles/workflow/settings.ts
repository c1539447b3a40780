import { branches, expression } from "../../policy/patterns.ts";
import { choice, flag, map, number, text, texts } from "../../policy/shape.ts";

/** The task loop's execution modes. */
export const MODES = ["quick", "tdd", "pair", "checkpoint", "swarm", "spike"] as const;

const STYLES = ["terse", "balanced", "detailed", "educational"] as const;

declare module "../../policy/settings.ts" {
  interface DeclaredSettings {
    workflow: typeof WORKFLOW_SETTINGS;
  }
}

/** The workflow hooks, with their settings. Each preference of `.ccc-preferences.yaml` is one of these. */
export const WORKFLOW_SETTINGS = {
  "circuit-breaker": {
    threshold: number("Identical failures in a row that open the circuit.", [1, 1000], 3),
  },
  "task-loop": {
    max_task_iterations: number("Attempts at one task. Default: the state file's, else 5.", [1, 10_000]),
    max_global_iterations: number("Turns of the whole loop. Default: the state file's, else 50.", [1, 10_000]),
    default_mode: choice("Overrides the state file's mode.", MODES),
    subagent_discipline: flag("Advise sending wide searches to subagents.", true),
    search_before_build: flag("Advise looking for existing code first.", true),
    agents_file: flag("Point to `.ccc-agents.md`, if it exists.", true),
    replan: flag("Honour the REPLAN signal.", true),
    max_replans_per_session: number("Replans before the loop halts.", [0, 1000], 2),
    always_recommend: flag("Advise recommending one option when offering several.", true),
    prioritization_framework: choice(
      "How to rank tasks in a replan.",
      ["none", "rice", "moscow", "eisenhower"],
      "none",
    ),
    analyze_before_execute: flag("Advise reading an evaluation before running it.", true),
    cost_profile: text("`budget` and `pay-per-use` add advice on cost.", "budget"),
    max_budget_usd: number("The spend that `budget` names.", [0, 1e9], 10),
    context_budget_pct: number("Accepted from CCC; no hook uses it.", [0, 100], 50),
    checkpoint_pct: number("Accepted from CCC; no hook uses it.", [0, 100], 70),
  },
  "style-injector": {
    explanatory: choice("How much the agent explains. Default: nothing is injected.", STYLES),
    explanatory_by_role: map("The level for subagents: planning, synthesis, review or scan.", choice("", STYLES)),
    styles: map("Your own Markdown files for `explanatory` and `educational`.", text("")),
  },
  "prompt-enrichment": {
    level: choice("How much is added to each prompt.", ["minimal", "standard", "full"], "standard"),
    issue_pattern: expression("A regular expression for the issue id in a branch's name. Default: ids such as ABC-7."),
    tracker_url: text("The issue's URL, with `{issue}` for its id."),
  },
  "team-gate": {
    idle_gate: choice("Whether a teammate may go idle while tasks remain.", ["allow", "block_without_tasks"], "allow"),
    task_gate: choice("Whether a task's completion is checked.", ["basic", "off"], "basic"),
  },
  "conformance": {
    spec: text("The spec's path. Default: `CCC_SPEC_PATH`, else the state file's."),
  },
  "tool-audit": {
    max_uncommitted: number("Uncommitted files above which the user is warned.", [0, 1e6], 20),
  },
  "session-report": {},
  "session-context": {},
  "file-guard": {
    allowed_paths: {
      ...texts("The task's write scope; `*` crosses `/`. Default: `CCC_ALLOWED_PATHS`, else everywhere."),
      relaxes: ["workflow.scope"],
    },
    strict: {
      ...flag("Deny writes out of scope or on a protected branch. Default: `SDD_STRICT_MODE`.", false),
      relaxes: ["workflow.scope", "workflow.protected-branch"],
    },
    protected_branches: {
      ...branches("Branches on which strict mode denies writes, and tool-audit warns.", [
        "main",
        "master",
        "production",
      ]),
      relaxes: ["workflow.protected-branch"],
    },
  },
};

import type { Context } from "../../hook/hook.ts";
import { once } from "../../hook/once.ts";
import { type Outcome, tellUser } from "../../hook/outcome.ts";
import { describeProblem, type Problem } from "../../policy/layer.ts";
import { readYaml } from "../../policy/read-yaml.ts";
import type { SettingsOf } from "../../policy/settings.ts";
import { type Fields, flag, object } from "../../policy/shape.ts";
import { messageOf } from "../../text/format.ts";
import type { JsonObject } from "../../text/json.ts";
import { preferencesPath } from "./files.ts";
import { WORKFLOW_SETTINGS } from "./settings.ts";

type WorkflowHook = keyof typeof WORKFLOW_SETTINGS;

// Each section of the file, with the hook whose settings its keys are.
const SECTIONS: Readonly<Record<string, WorkflowHook>> = {
  execution: "task-loop",
  prompts: "task-loop",
  replan: "task-loop",
  planning: "task-loop",
  eval: "task-loop",
  session: "task-loop",
  style: "style-injector",
  circuit_breaker: "circuit-breaker",
  prompt_enrichment: "prompt-enrichment",
  agent_teams: "team-gate",
};

function readPreferences(context: Context): { sections: Record<string, JsonObject | undefined>; problems: Problem[] } {
  const file = preferencesPath(context);
  if (!context.files.stat(file)) return { sections: {}, problems: [] };
  // The plugin's other parts keep their own keys in this file, so unknown ones are no fault.
  const open = (fields: Fields) => ({ ...object("", fields), open: true });
  const shape = open(
    Object.fromEntries(
      Object.entries(SECTIONS).map((
        [section, hook],
      ) => [section, open({ ...WORKFLOW_SETTINGS[hook], enabled: flag("", true) })]),
    ),
  );
  try {
    const { value = {}, problems } = readYaml(shape, file, context.files.read(file) ?? "");
    return { sections: value as Record<string, JsonObject>, problems };
  } catch (error) {
    return { sections: {}, problems: [{ file, cause: messageOf(error) }] };
  }
}

/** A hook's settings: the policy's, else the preferences file's, else the defaults. A faulty preference warns once. */
export function preferredSettings<H extends WorkflowHook>(
  context: Context,
  hook: H,
): { settings: SettingsOf<H> & { enabled?: boolean }; warnings: Outcome } {
  const { sections, problems } = readPreferences(context);
  const preferred = Object.entries(SECTIONS).filter(([, owner]) => owner === hook).flatMap(([section]) =>
    Object.entries(sections[section] ?? {}).map((
      [key, value],
    ) => [section === "replan" && key === "enabled" ? "replan" : key, value])
  );
  const text = `Belay uses defaults in place of: ${problems.map(describeProblem).join(" ")}`;
  return {
    settings: context.policy.settings(hook, Object.fromEntries(preferred)),
    warnings: problems.length ? once(context, text, tellUser(text)) : [],
  };
}

import { bash, Project } from "./project.ts";

export const POLICY = ".claude/belay.yaml";
export const FILE = "../state/cooldown.json";
export const GUARD = ["cooldown-guard"];
export const NOW = "2026-01-05T09:00:00Z";
export const STOP = { hook_event_name: "Stop" };

export function opsProject(files = {}, env = {}) {
  const project = new Project(files, env);
  Object.assign(project.env, { CLAUDEOPS_STATE_DIR: project.path("../state") });
  project.time = NOW;
  return project;
}

/** Takes a command through its events as the client would, and gives the decision. Nothing is run. */
export async function attempt(project, command, { error, hooks = GUARD } = {}) {
  const call = bash(command);
  const { decision } = await project.answer(call, hooks);
  if (!decision) {
    await project.answer({ ...call, hook_event_name: error ? "PostToolUseFailure" : "PostToolUse", error }, hooks);
  }
  await project.answer({ hook_event_name: "PostToolBatch", tool_calls: [call] }, hooks);
  return decision ?? "ran";
}

export const charged = (project) =>
  Object.entries(project.has(FILE) ? project.json(FILE).services : {})
    .flatMap(([name, entry]) => [...entry.restarts.map(() => name), ...entry.redeployments.map(() => `${name}!`)]).join(
      " ",
    );
export const events = async (project) => JSON.parse((await project.belay("events", "--json")).stdout);

/** Does as a denial tells a person to. */
export async function allow(project, { reason }) {
  const { code, stderr } = await project.belay("allow", /belay allow (\d+)/.exec(reason)[1]);
  if (code) throw new Error(stderr);
}

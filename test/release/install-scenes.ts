// Scenes in which a release installs itself, and writes each client's wiring.
import { bash } from "../support/project.ts";
import { POLICY, reportsOf } from "./scenes.ts";

/** Settings that the user had before Belay came. */
export const OWN_SETTINGS = {
  model: "opus",
  permissions: { allow: ["Bash(make lint)"] },
  hooks: { PreToolUse: [{ matcher: "Bash", hooks: [{ type: "command", command: "true the-users-own-hook" }] }] },
};

/** The options of `init` in each installation's scene. */
export const INSTALLS = {
  "default-install": ["--profile", "ops,quality,workflow,governance"],
  "separate-install": ["--separate", "--agent-checks", "--profile", "quality"],
  "project-only-install": ["--project-only", "--profile", "quality"],
  "user-install": ["--user", "--profile", "ops"],
};

/** The folder that an installation's settings lie in. */
export const folderOf = (site, scene) => scene === "user-install" ? `${site.home}/.claude` : site.path(".claude");

/** The options of `init`, besides `--agent`, in each scene with the other agents. */
export const AGENT_INSTALLS = { "agents-install": [], "agents-user-install": ["--user"] };

/** The option that wires every other agent. */
export const ALL_AGENTS = ["--agent", "codex,copilot,gemini,opencode,cursor"];

/** Other agents' settings that the user had before Belay came. */
export const OWN_AGENT_FILES = {
  ".codex/config.toml": '# Ours.\nmodel = "gpt-5.5"\n',
  ".cursor/hooks.json": '{ "version": 1, "hooks": { "stop": [{ "command": "true the-users-own-hook" }] } }\n',
  ".gemini/settings.json": '{\n\t// Ours.\n\t"ui": { "theme": "dark" }\n}\n',
  "../home/.codex/config.toml": "[features]\napps = false\n",
  "../home/.gemini/settings.json": '/* Mine. */ { "hooks": {} }\n',
};

async function addRuleAndDeny(site, options) {
  const policy = options.includes("--user") ? `${site.home}/.config/belay/policy.yaml` : POLICY;
  site.write(policy, `${site.read(policy)}rules: [{ id: team.drain, run: jobctl drain, reason: This drops jobs. }]\n`);
  await site.fire(bash("jobctl drain mail"));
  return { reports: await reportsOf(site, "log") };
}

const install = (scene) => async (site) => {
  const folder = folderOf(site, scene);
  // One installation starts the settings file itself.
  if (scene !== "separate-install") site.write(`${folder}/settings.json`, OWN_SETTINGS);
  site.write(`${folder}/.gitignore`, "/notes.md\n");
  await site.output("init", ...INSTALLS[scene]);
  return await addRuleAndDeny(site, INSTALLS[scene]);
};

const installAgents = (scene) => async (site) => {
  for (const [path, text] of Object.entries(OWN_AGENT_FILES)) site.write(path, text);
  await site.output("init", ...ALL_AGENTS, ...AGENT_INSTALLS[scene]);
  return await addRuleAndDeny(site, AGENT_INSTALLS[scene]);
};

export const INSTALL_SCENES = Object.fromEntries([
  ...Object.keys(INSTALLS).map((scene) => [scene, install(scene)]),
  ...Object.keys(AGENT_INSTALLS).map((scene) => [scene, installAgents(scene)]),
]);

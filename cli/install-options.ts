import { workspaceFor } from "../lib/hook/checkouts.ts";
import { AGENT_NAMES, INSTALLERS } from "../lib/install/installers.ts";
import { type Scope, scopeOf } from "../lib/install/scope.ts";
import type { Surroundings } from "../lib/place/place.ts";
import { readProfiles } from "../lib/policy/profiles.ts";
import type { Workspace } from "../lib/rules/context.ts";
import type { Engine } from "../lib/engine.ts";
import { messageOf } from "../lib/text/format.ts";
import { type Arguments, UsageError } from "./command.ts";
import { openSoundWorkspace, openWorkspace } from "./workspace.ts";

/** The options that choose an installation other than the project's. */
export const SCOPE_OPTIONS = {
  "--user": "The installation for all your projects, in ~/.claude.",
  "--managed": "The installation for everyone on this machine, in the client's managed settings. Needs root.",
};

/** The installation that the options choose. */
export function chosenScope(args: Arguments, where: Surroundings): Scope {
  if (args.flag("user") && args.flag("managed")) throw new UsageError("Give --user or --managed, not both.");
  return scopeOf(where, args.flag("managed") ? "managed" : args.flag("user") ? "user" : "project");
}

/** The profiles that `--profile` names. */
export function chosenProfiles(args: Arguments): string[] {
  try {
    return readProfiles(args.value("profile"));
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

/** The agents that `--agent` names. Claude Code is always wired. */
export function chosenAgents(args: Arguments): string[] {
  const names = args.value("agent")?.toLowerCase().split(/[\s,]+/).filter(Boolean) ?? [];
  const unknown = names.find((name) => !INSTALLERS.some((installer) => installer.name === name));
  if (unknown) throw new UsageError(`There is no agent "${unknown}". Choose from: ${AGENT_NAMES.join(", ")}.`);
  return names;
}

/** The project to install in or remove from. A folder that `--project` names is a project, even within a repository. */
export async function openInstallation(args: Arguments, host: Engine, { sound = false } = {}): Promise<Workspace> {
  const found = await (sound ? openSoundWorkspace : openWorkspace)({
    ...args,
    value: (name) => args.value(name) ?? ".",
  }, host);
  const { cwd, project, repository } = found.place;
  if (!args.value("project")) return found;
  return workspaceFor(found, { project: cwd, repository: repository + cwd.slice(project.length) });
}

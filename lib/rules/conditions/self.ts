import { escapeWildcard } from "../../paths/wildcard.ts";
import { RUNTIME } from "../../install/targets.ts";
import { sharedState } from "../../ops/folder.ts";
import { userPolicyFolder } from "../../policy/locations.ts";
import { SETTINGS } from "../../policy/settings/mod.ts";
import { MANAGED_SETTINGS } from "../../protocol/settings.ts";
import { touchesPath } from "../path.ts";
import type { Scene } from "../scene.ts";
import { onFile, onRun } from "./on.ts";
import { isWithin } from "../../paths/pattern.ts";
import type { FileEffect } from "../../effects/types.ts";

const EXECUTABLES = ["belay", ...Object.keys(SETTINGS)];

/** The client's folders, for the project and the user. One that is a symlink is guarded under both its names. */
function clientFolders({ place, env, files }: Scene): string[] {
  const folders = [`${place.project}/.claude`, env.CLAUDE_CONFIG_DIR || `${place.home}/.claude`];
  return [...new Set([...folders, ...folders.flatMap((folder) => files.realPath(folder) ?? [])])];
}

function executableFolders(scene: Scene): string[] {
  return [...clientFolders(scene).map((folder) => `${folder}/hooks`), scene.place.installDir];
}

/** Whether the effect reaches one of the names in one of the folders. Folders that it is nowhere near cost nothing. */
function reachesAny(effect: FileEffect, scene: Scene, folders: readonly string[], names: readonly string[]): boolean {
  const near = folders.filter((folder) =>
    [effect.path, effect.spelled].some((path) => isWithin(path, folder) || isWithin(folder, path))
  );
  return touchesPath(near.flatMap((folder) => names.map((name) => `${escapeWildcard(folder)}/${name}`)), effect, scene);
}

function isBelayFile(effect: FileEffect, scene: Scene): boolean {
  const { place, env, files, policy } = scene;
  const wholly = [
    place.stateDir,
    sharedState(scene).place.stateDir,
    "/etc/belay",
    MANAGED_SETTINGS,
    userPolicyFolder(env, place.home),
    ...env.CLAUDE_PLUGIN_ROOT ? [env.CLAUDE_PLUGIN_ROOT] : [],
  ];
  // A policy file may be a link into a folder of dotfiles.
  const policies = policy.sources.flatMap(({ file }) => files.realPath(file) ?? []);
  return reachesAny(effect, scene, [...wholly, ...policies], [""]) ||
    reachesAny(effect, scene, clientFolders(scene), [
      "belay.yaml",
      "belay.yml",
      "belay/",
      "settings.json",
      "settings.local.json",
    ]) ||
    reachesAny(effect, scene, executableFolders(scene), [...EXECUTABLES, RUNTIME, ".belay-*", ".belay-*/"]);
}

/** Questions about Belay's own files and commands. */
export const SELF_CONDITIONS = {
  "belay-file": onFile(isBelayFile),
  "belay-executable": onFile((effect, scene) =>
    !effect.recursive && /(^|\/)belay$/i.test(effect.path) &&
    reachesAny(effect, scene, executableFolders(scene), ["belay"])
  ),
  "disables-hooks": onFile(({ content = "", edits = [] }) =>
    [content, ...edits.map(({ to }) => to)].some((text) => text.includes("disableAllHooks"))
  ),
  "feeds-a-hook": onRun(({ program, stdin }) =>
    stdin !== undefined && EXECUTABLES.includes(program) && program !== "belay"
  ),
};

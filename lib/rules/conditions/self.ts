import type { FileEffect } from "../../effects/types.ts";
import { isWithin } from "../../paths/pattern.ts";
import { escapeWildcard } from "../../paths/wildcard.ts";
import { RUNTIME } from "../../place/layout.ts";
import { userPolicyFolder } from "../../policy/locations.ts";
import { touchesPath } from "../path.ts";
import type { Scene } from "../scene.ts";
import { onFile, onRun } from "./on.ts";

function executables({ catalog }: Scene): string[] {
  return ["belay", ...Object.keys(catalog.settings)];
}

function clientFolders(scene: Scene): string[] {
  return scene.catalog.clients.flatMap((client) => client.homes?.(scene) ?? []);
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

function isWiring(effect: FileEffect, scene: Scene): boolean {
  return scene.catalog.clients.some(({ wiringPaths, wiringPatterns = [], isWired }) =>
    (reachesAny(effect, scene, wiringPaths(scene), [""]) || touchesPath(wiringPatterns, effect, scene)) &&
    (isWired?.(scene) ?? true)
  );
}

function isBelayFile(effect: FileEffect, scene: Scene): boolean {
  const { place, env, files, policy, catalog } = scene;
  const wholly = [
    place.stateDir,
    ...catalog.protectedPaths(scene),
    "/etc/belay",
    userPolicyFolder(env, place.home),
  ];
  // A policy file may be a link into a folder of dotfiles.
  const policies = policy.sources.flatMap(({ file }) => files.realPath(file) ?? []);
  return reachesAny(effect, scene, [...wholly, ...policies], [""]) || isWiring(effect, scene) ||
    reachesAny(effect, scene, clientFolders(scene), ["belay.yaml", "belay.yml", "belay/"]) ||
    reachesAny(effect, scene, executableFolders(scene), [...executables(scene), RUNTIME, ".belay-*", ".belay-*/"]);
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
  "feeds-a-hook": onRun(({ program, stdin }, scene) =>
    stdin !== undefined && executables(scene).includes(program) && program !== "belay"
  ),
};

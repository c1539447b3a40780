// Which effects touch Belay's policy, state, executables or wiring, under any of their names.
import type { FileEffect } from "../effects/types.ts";
import { isWithin } from "../paths/pattern.ts";
import { escapeWildcard } from "../paths/wildcard.ts";
import { RUNTIME, SHIM } from "../place/layout.ts";
import { userFolders } from "../place/user.ts";
import { userPolicyFolder } from "../policy/locations.ts";
import { touchesPath } from "./path.ts";
import type { Scene } from "./scene.ts";

// In any folder a policy starts a project of its own, and a shim makes that project trusted.
const IN_ANY_FOLDER = ["/.claude/belay.yaml", "/.claude/belay.yml", `/${SHIM}`];
// Following each settings file's link would cost every write, so it is done for files that could be settings.
const MAY_BE_SETTINGS = /\.(jsonc?|toml|ya?ml)[^/]*$|\/\.?[^./]*$|(settings|config)[^/]*$/i;

/** The names of Belay's executables. */
export function executables({ catalog }: Scene): string[] {
  return ["belay", ...Object.keys(catalog.settings)];
}

function clientFolders(scene: Scene): string[] {
  return scene.catalog.clients.flatMap((client) => client.homes?.(scene) ?? []);
}

/** The folders that may hold a copy of Belay. */
export function executableFolders(scene: Scene): string[] {
  const { installDir, home } = scene.place;
  return [...clientFolders(scene).map((folder) => `${folder}/hooks`), installDir, userFolders(home).executables];
}

/** Whether the effect touches one of the names in one of the folders. Folders that it is nowhere near cost nothing. */
export function touchesAny(
  effect: FileEffect,
  scene: Scene,
  folders: readonly string[],
  names: readonly string[] = [""],
): boolean {
  const near = folders.filter((folder) =>
    [effect.path, effect.spelled].some((path) => isWithin(path, folder) || isWithin(folder, path))
  );
  return near.length > 0 &&
    touchesPath(near.flatMap((folder) => names.map((name) => `${escapeWildcard(folder)}/${name}`)), effect, scene);
}

/** Whether the effect touches one of some files: by its path, by the file that it links to, or by a hard link. */
function touchesByAnyName(effect: FileEffect, scene: Scene, paths: readonly string[]): boolean {
  if (touchesAny(effect, scene, paths)) return true;
  if (effect.remote) return false;
  const { files } = scene;
  const inode = effect.kind === "delete" ? undefined : files.raw.inode(effect.path);
  const hasOtherNames = inode?.kind === "file" && inode.names > 1;
  if (!hasOtherNames && !effect.recursive && !MAY_BE_SETTINGS.test(effect.path)) return false;
  const real = paths.flatMap((path) => files.realPath(path) ?? []);
  return touchesAny(effect, scene, real) ||
    (hasOtherNames && real.some((path) => files.raw.inode(path)?.number === inode.number));
}

function isWiring(effect: FileEffect, scene: Scene): boolean {
  return scene.catalog.clients.some(({ wiringPaths, wiringPatterns = [], isWired }) =>
    (touchesByAnyName(effect, scene, wiringPaths(scene)) || touchesPath(wiringPatterns, effect, scene)) &&
    (isWired?.(scene) ?? true)
  );
}

function isOwn(effect: FileEffect, scene: Scene): boolean {
  const { place, env, policy, catalog } = scene;
  const user = userFolders(place.home);
  const wholly = [place.stateDir, ...catalog.protectedPaths(scene), "/etc/belay", userPolicyFolder(env, place.home)];
  // Unpacking a tool into ~/.local is too common to be taken for a write to all that it holds.
  const narrowly = effect.kind === "write" && !effect.source ? { ...effect, recursive: false } : effect;
  const policies = policy.sources.map(({ file }) => file);
  return [effect.path, effect.spelled].some((path) => IN_ANY_FOLDER.some((end) => path.toLowerCase().endsWith(end))) ||
    touchesAny(effect, scene, wholly) || touchesAny(narrowly, scene, [user.data, user.executables, user.command]) ||
    touchesAny(effect, scene, policies.flatMap((file) => scene.files.realPath(file) ?? [])) ||
    touchesByAnyName(effect, scene, policies) ||
    touchesAny(effect, scene, clientFolders(scene), ["belay.yaml", "belay.yml", "belay/", "hooks/belay.sh"]) ||
    touchesAny(isWithin(user.executables, effect.path) ? narrowly : effect, scene, executableFolders(scene), [
      ...executables(scene),
      RUNTIME,
      ".belay-*",
      ".belay-*/",
    ]);
}

/** Whether an effect touches any of Belay's files. */
export function isBelayFile(effect: FileEffect, scene: Scene): boolean {
  // To remove or replace a link is to take away all that is reached through it.
  const replacesLink = (effect.kind === "delete" || effect.link) && scene.files.readLink(effect.spelled);
  const whole: FileEffect = replacesLink
    ? { ...effect, kind: "delete", path: effect.spelled, recursive: true }
    : effect;
  return [...new Set([effect, whole])].some((one) => isOwn(one, scene) || isWiring(one, scene));
}

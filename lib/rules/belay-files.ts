// Which effects touch Belay's policy, state, executables or wiring, under any of their names.
import { basename } from "@std/path";
import type { FileEffect } from "../effects/types.ts";
import { isWithin } from "../paths/pattern.ts";
import { escapeWildcard } from "../paths/wildcard.ts";
import { POLICY_FILES } from "../place/checkout.ts";
import { RUNTIME, SHIM } from "../place/layout.ts";
import { userFolders } from "../place/user.ts";
import { LOCAL_POLICY_FILES } from "../policy/local.ts";
import { userPolicyFolder } from "../policy/locations.ts";
import { touchesPath } from "./path.ts";
import type { RuleContext } from "./context.ts";

// In any folder a policy starts a project of its own, and a shim makes that project trusted.
const IN_ANY_FOLDER = [...POLICY_FILES, ...LOCAL_POLICY_FILES, SHIM].map((name) => `/${name}`);
const IN_CLIENT_FOLDER = ["belay.yaml", "belay.yml", "belay.local.yaml", "belay.local.yml", "belay/", "hooks/belay.sh"];
// Following each settings file's link would slow every write, so it is done for files that could be settings.
const MAY_BE_SETTINGS = /\.(jsonc?|toml|ya?ml)[^/]*$|\/\.?[^./]*$|(settings|config)[^/]*$/i;

/** The names of Belay's executables. */
export function executables({ catalog }: RuleContext): string[] {
  return ["belay", ...Object.keys(catalog.settings)];
}

function clientFolders(context: RuleContext): string[] {
  return context.catalog.clients.flatMap((client) => client.homes?.(context) ?? []);
}

/** The folders that may hold a copy of Belay. */
export function executableFolders(context: RuleContext): string[] {
  const { installDir, home } = context.place;
  return [...clientFolders(context).map((folder) => `${folder}/hooks`), installDir, userFolders(home).executables];
}

/** Whether the effect touches one of the names in one of the folders. Unrelated folders are skipped, for speed. */
export function touchesAny(
  effect: FileEffect,
  context: RuleContext,
  folders: readonly string[],
  names: readonly string[] = [""],
): boolean {
  const near = folders.filter((folder) =>
    [effect.path, effect.spelled].some((path) => isWithin(path, folder) || isWithin(folder, path))
  );
  return near.length > 0 &&
    touchesPath(near.flatMap((folder) => names.map((name) => `${escapeWildcard(folder)}/${name}`)), effect, context);
}

/** Whether the effect touches one of some files: by its path, by the file that it links to, or by a hard link. */
function touchesByAnyName(effect: FileEffect, context: RuleContext, paths: readonly string[]): boolean {
  if (touchesAny(effect, context, paths)) return true;
  if (effect.remote) return false;
  const { files } = context;
  const inode = effect.kind === "delete" ? undefined : files.raw.inode(effect.path);
  const hasOtherNames = inode?.kind === "file" && inode.names > 1;
  if (!hasOtherNames && !effect.recursive && !MAY_BE_SETTINGS.test(effect.path)) return false;
  const real = paths.flatMap((path) => files.realPath(path) ?? []);
  return touchesAny(effect, context, real) ||
    (hasOtherNames && real.some((path) => files.raw.inode(path)?.number === inode.number));
}

function isWiring(effect: FileEffect, context: RuleContext): boolean {
  return context.catalog.clients.some(({ wiringPaths, wiringPatterns = [], isWired }) =>
    (touchesByAnyName(effect, context, wiringPaths(context)) || touchesPath(wiringPatterns, effect, context)) &&
    (isWired?.(context) ?? true)
  );
}

/** Whether a folder that holds a policy under its usual name is copied, moved or linked to become a `.claude`. */
function plantsPolicy({ path, source, link }: FileEffect, { files }: RuleContext): boolean {
  const isClientFolder = (folder: string): boolean => basename(folder).toLowerCase() === ".claude";
  const from = source ?? link?.target;
  return !!from && isClientFolder(path) && !isClientFolder(from) &&
    [...POLICY_FILES, ...LOCAL_POLICY_FILES].some((name) => files.stat(`${from}/${basename(name)}`));
}

function isOwn(effect: FileEffect, context: RuleContext): boolean {
  const { place, env, policy, catalog } = context;
  const user = userFolders(place.home);
  const wholly = [place.stateDir, ...catalog.protectedPaths(context), "/etc/belay", userPolicyFolder(env, place.home)];
  // Unpacking a tool into ~/.local is too common to be taken for a write to all that it holds.
  const narrowly = effect.kind === "write" && !effect.source ? { ...effect, recursive: false } : effect;
  const policies = [...policy.sources, ...policy.skipped].map(({ file }) => file);
  return [effect.path, effect.spelled].some((path) => IN_ANY_FOLDER.some((end) => path.toLowerCase().endsWith(end))) ||
    plantsPolicy(effect, context) ||
    touchesAny(effect, context, wholly) || touchesAny(narrowly, context, [user.data, user.executables, user.command]) ||
    touchesAny(effect, context, policies.flatMap((file) => context.files.realPath(file) ?? [])) ||
    touchesByAnyName(effect, context, policies) ||
    touchesAny(effect, context, clientFolders(context), IN_CLIENT_FOLDER) ||
    touchesAny(isWithin(user.executables, effect.path) ? narrowly : effect, context, executableFolders(context), [
      ...executables(context),
      RUNTIME,
      ".belay-*",
      ".belay-*/",
    ]);
}

/** Whether an effect touches any of Belay's files. */
export function isBelayFile(effect: FileEffect, context: RuleContext): boolean {
  // Removing or replacing a link counts as deleting everything beneath its path.
  const replacesLink = (effect.kind === "delete" || effect.link) && context.files.readLink(effect.spelled);
  const whole: FileEffect = replacesLink
    ? { ...effect, kind: "delete", path: effect.spelled, recursive: true }
    : effect;
  return [...new Set([effect, whole])].some((one) => isOwn(one, context) || isWiring(one, context));
}

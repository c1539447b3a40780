import type { FileEffect } from "../../effects/types.ts";
import { isKnown, withUnknownAs } from "../../effects/unknown.ts";
import { isWithin, matchesPath } from "../../paths/pattern.ts";
import type { RuleContext } from "../context.ts";
import { onFile } from "./on.ts";

const SYSTEM_TREE =
  /^(\/private)?\/((bin|sbin|boot|dev|etc|lib(32|64)?|proc|sys|run|usr|var|opt|srv|mnt|media|snap|nix|home|users|system|library|applications|volumes|private)|(usr|system)\/[^/]+|usr\/local\/(bin|lib)|var\/(lib|log|db|www)|boot\/.*|lib\/[^/]+)?$/i;

function isWholeTree({ recursive, partial }: FileEffect): boolean {
  return !!recursive && !partial;
}

function isSystemTree(effect: FileEffect): boolean {
  return isWholeTree(effect) && isKnown(effect.path) &&
    (SYSTEM_TREE.test(effect.path) || SYSTEM_TREE.test(effect.spelled));
}

function isHomeTree(effect: FileEffect, { place }: RuleContext): boolean {
  return isWholeTree(effect) && !isSystemTree(effect) && isKnown(effect.path) &&
    (isWithin(place.home, effect.path) || /^\/(root|(home|users)\/[^/]+)$/i.test(effect.path));
}

function isInProject({ path, remote }: FileEffect, { place }: RuleContext): boolean {
  return !remote && isWithin(path, place.project);
}

/** A project or a home folder may itself lie in a temp folder, which does not make it scratch space. */
export function isInTemp({ path }: { path: string }, { place, policy, env }: RuleContext): boolean {
  const folders = [...policy.settings("bash-guard").temp_folders, ...env.TMPDIR?.match(/^\/.*[^/]/) ?? []];
  const kept = (root: string, temp: string): boolean =>
    isWithin(root, path) || (isWithin(path, root) && isWithin(root, temp));
  return folders.some((temp) =>
    isWithin(path, temp) && path.length > temp.length && !kept(place.project, temp) && !kept(place.home, temp)
  );
}

/** Conditions on a path. */
export const PATH_CONDITIONS = {
  "recursive": onFile(({ recursive, path, remote }, { files }) =>
    !!recursive && (!!remote || files.stat(path)?.kind !== "file")
  ),
  "moved": onFile(({ moved }) => !!moved),
  "unresolved": onFile(({ path, partial }) => !isKnown(path) && !partial),
  "is-folder": onFile(({ path }, { files }) => files.stat(path)?.kind === "folder"),
  "in-project": onFile(isInProject),
  "in-temp": onFile(isInTemp),
  "scratch-write": onFile((effect, context) => effect.kind !== "read" && isInTemp(effect, context)),
  "regenerable": onFile(({ path }, { policy, place }) =>
    matchesPath(policy.settings("bash-guard").regenerable, withUnknownAs(path, "x"), place)
  ),
  "system-tree": onFile(isSystemTree),
  "home-tree": onFile(isHomeTree),
  "vital-tree": onFile((effect, context) => isSystemTree(effect) || isHomeTree(effect, context)),
  "project-tree": onFile((effect, context) =>
    isWholeTree(effect) && !effect.remote && isWithin(context.place.project, effect.path) && !isSystemTree(effect) &&
    !isHomeTree(effect, context)
  ),
};

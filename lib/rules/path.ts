import type { FileEffect } from "../effects/types.ts";
import { fixedPrefixes, isWithin, matchesPath } from "../paths/pattern.ts";
import type { RuleContext } from "./context.ts";

/** Whether the effect is on one of the paths: as spelled or through a link, directly or by way of a parent folder. */
export function touchesPath(patterns: readonly string[], effect: FileEffect, context: RuleContext): boolean {
  const { path, spelled } = effect;
  const direct = (one: string): boolean => matchesPath(patterns, one, context.place);
  // A glob that was not expanded, such as `.env*` on another host, stands for its shortest match too.
  if (
    direct(path) || (spelled !== path && direct(spelled)) || (path.includes("*") && direct(path.replaceAll("*", "")))
  ) return true;
  if (effect.remote || !(effect.recursive || effect.kind === "chmod")) return false;
  return fixedPrefixes(patterns, context.place).some((inner) => touchesBeneath(effect, inner, context));
}

function touchesBeneath(
  { kind, path, spelled, source, recursive, partial }: FileEffect,
  inner: string,
  { files, place }: RuleContext,
): boolean {
  const parent = [path, spelled].find((folder) => isWithin(inner, folder) && inner.length > folder.length);
  if (!parent) return false;
  if (source && files.stat(source)) return files.stat(source + inner.slice(parent.length)) !== undefined;
  const isRoot = isWithin(place.project, parent) || isWithin(place.home, parent);
  // Unpacking an archive into the project, say, is too common to be taken for a write to all that it holds.
  if (isRoot && (kind === "write" || partial || !recursive)) return false;
  return files.stat(inner) !== undefined;
}

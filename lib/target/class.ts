import { withUnknownAs } from "../effects/unknown.ts";
import { matchesWildcard } from "../paths/wildcard.ts";
import type { PlaceClass, PlaceLists, Target } from "./types.ts";

const PRODUCTION_WORDS = ["prod", "production", "live"];

function namesOf(target: Target): string[] {
  return target.flatMap((site) => Object.values(site));
}

function saysProduction(name: string): boolean {
  return withUnknownAs(name, " ").toLowerCase().split(/[^a-z]+/).some((word) => PRODUCTION_WORDS.includes(word));
}

/** Whether one of a place's names matches a pattern. */
export function isNamed(target: Target, pattern: string): boolean {
  return namesOf(target).some((name) => matchesWildcard(pattern.toLowerCase(), name.toLowerCase()));
}

/** The class of a place, by the defaults and by the policy's lists. Production wins. */
export function classOf(target: Target, lists: readonly PlaceLists[]): PlaceClass | undefined {
  const isListed = (name: PlaceClass): boolean => lists.some((list) => list[name]?.some((one) => isNamed(target, one)));
  if (isListed("production") || namesOf(target).some(saysProduction)) return "production";
  return isListed("disposable") ? "disposable" : undefined;
}

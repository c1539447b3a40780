import { didYouMean } from "../text/suggest.ts";
import { BUILT_IN } from "./builtin.ts";

/** Every profile's name. */
export const PROFILES: readonly string[] = Object.keys(BUILT_IN.profiles);

/** The profiles in a list such as `quality,ops`. An unknown name throws. */
export function readProfiles(list = ""): string[] {
  const names = list.toLowerCase().split(/[\s,]+/).filter(Boolean);
  const unknown = names.find((name) => !PROFILES.includes(name));
  if (unknown) throw new Error(`There is no profile "${unknown}".${didYouMean(unknown, [...PROFILES])}`);
  return names;
}

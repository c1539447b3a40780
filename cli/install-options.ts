import { type Scope, scopeOf } from "../lib/install/scope.ts";
import type { Surroundings } from "../lib/place/place.ts";
import { readProfiles } from "../lib/policy/profiles.ts";
import { messageOf } from "../lib/text/format.ts";
import { type Arguments, UsageError } from "./command.ts";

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

import { dirname, join } from "@std/path";
import { MANAGED_SETTINGS, userFolder } from "../agents/claude/settings.ts";
import type { Surroundings } from "../place/place.ts";
import { keptPolicyOf } from "../place/user.ts";
import { policyLocations } from "../policy/locations.ts";

/** Whom an installation holds: one project, all of a user's, or everyone on the machine. */
export const SCOPE_NAMES = ["project", "user", "managed"] as const;

/** Where one installation lies. */
export interface Scope {
  name: typeof SCOPE_NAMES[number];
  /** The client's folder, such as `.claude`. */
  folder: string;
  settings: string;
  /** Where `belay` is found. But for a managed or a project-only installation, it holds links to the user's copy. */
  executables: string;
  policy: string;
}

const MANAGED_EXECUTABLES = "/usr/local/libexec/belay";

/** The paths of an installation. */
export function scopeOf(where: Surroundings, name: Scope["name"]): Scope {
  const { env, files, place } = where;
  const settings = {
    project: join(place.project, ".claude/settings.json"),
    user: join(userFolder(where), "settings.json"),
    managed: MANAGED_SETTINGS,
  }[name];
  const folder = dirname(settings);
  const executables = name === "managed" ? MANAGED_EXECUTABLES : join(folder, "hooks");
  const policies = policyLocations(env, place).find(([layer]) => layer === name)?.[1] ?? [];
  return {
    name,
    folder,
    settings,
    executables,
    policy: policies.find((path) => path !== keptPolicyOf(place) && files.stat(path)) ?? policies[0],
  };
}

import { dirname, join } from "@std/path";
import { MANAGED_SETTINGS } from "../agents/claude/settings.ts";
import type { Surroundings } from "../place/place.ts";
import { policyLocations } from "../policy/locations.ts";

/** Whom an installation holds: one project, all of a user's, or everyone on the machine. */
export const SCOPE_NAMES = ["project", "user", "managed"] as const;

/** Where one installation lies. */
export interface Scope {
  name: typeof SCOPE_NAMES[number];
  /** The client's folder, such as `.claude`. */
  folder: string;
  settings: string;
  executables: string;
  /** The same, as the wired commands spell it within double quotes. */
  wiredFolder: string;
  policy: string;
}

const MANAGED_EXECUTABLES = "/usr/local/libexec/belay";

/** The paths of an installation. */
export function scopeOf({ env, files, place }: Surroundings, name: Scope["name"]): Scope {
  const settings = {
    project: join(place.project, ".claude/settings.json"),
    user: join(env.CLAUDE_CONFIG_DIR || join(place.home, ".claude"), "settings.json"),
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
    wiredFolder: name === "project" ? "$CLAUDE_PROJECT_DIR/.claude/hooks" : executables.replace(/["$`\\]/g, "\\$&"),
    policy: policies.find((path) => files.stat(path)) ?? policies[0],
  };
}

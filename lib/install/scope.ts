import { join } from "@std/path";
import type { Surroundings } from "../effects/analysis.ts";
import { policyLocations } from "../policy/locations.ts";

/** Where one installation lies: in a project, or in the user's own folders for all projects. */
export interface Scope {
  name: "project" | "user";
  /** The client's folder, `.claude`. */
  folder: string;
  settings: string;
  executables: string;
  /** The same, as the wired commands spell it within double quotes. */
  wiredFolder: string;
  policy: string;
}

/** The paths of an installation. */
export function scopeOf({ env, files, place }: Surroundings, name: Scope["name"]): Scope {
  const folder = name === "project"
    ? join(place.project, ".claude")
    : env.CLAUDE_CONFIG_DIR || join(place.home, ".claude");
  const policies = policyLocations(env, place).find(([layer]) => layer === name)?.[1] ?? [];
  return {
    name,
    folder,
    settings: join(folder, "settings.json"),
    executables: join(folder, "hooks"),
    wiredFolder: name === "project"
      ? "$CLAUDE_PROJECT_DIR/.claude/hooks"
      : join(folder, "hooks").replace(/["$`\\]/g, "\\$&"),
    policy: policies.find((path) => files.stat(path)) ?? policies[0],
  };
}

import type { Permission } from "../hook/hook.ts";

/** The name of the runtime beside executables in the shared form. */
export const RUNTIME = "deno";

/** The folder beside them in which the runtime keeps compiled code. */
export const CODE_CACHE = ".belay-cache";

/** The folder beside them that holds their bundles in parts: a folder a build, named `<executable>.<hash>`. */
export const PARTS = ".belay-parts";

/** Deno's flags for a set of permissions. Both forms of executable take these. */
export function permissionFlags(permissions: readonly Permission[]): string[] {
  return [...new Set(permissions)].sort().map((name) => `--allow-${name}`);
}

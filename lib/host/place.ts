import { dirname, join, resolve } from "@std/path";
import type { Files } from "./files.ts";
import type { Host } from "./mod.ts";

/** Where a call happens. All paths are absolute, with symlinks resolved. */
export interface Place {
  project: string;
  cwd: string;
  home: string;
  /** Belay's own state for this project. */
  stateDir: string;
  /** The folder of the running executable, where the others of its build are. */
  installDir: string;
}

/** The nearest folder, from `start` upwards, that holds one of the names. */
export function findUp(files: Files, start: string, names: readonly string[], limit = "/"): string | undefined {
  for (let folder = start;; folder = dirname(folder)) {
    if (names.some((name) => files.stat(join(folder, name)))) return folder;
    if (folder === limit || folder === "/") return undefined;
  }
}

/** Works out the place of a call made in `cwd`. */
export function findPlace({ env, files }: Host, cwd: string): Place {
  const real = (path: string): string => files.realPath(path) ?? resolve(cwd, path);
  const here = real(cwd);
  const project = env.CLAUDE_PROJECT_DIR
    ? real(env.CLAUDE_PROJECT_DIR)
    : findUp(files, here, [".git", ".claude/belay.yaml", ".claude/belay.yml"]) ?? here;
  // An ops agent's project is often read-only, and its state folder is a volume.
  const state = env.BELAY_STATE_DIR || (env.CLAUDEOPS_STATE_DIR && `${env.CLAUDEOPS_STATE_DIR}/belay`);
  return {
    project,
    cwd: here,
    // In the shared form this is the runtime, which lies beside the executables.
    installDir: dirname(Deno.execPath()),
    home: real(env.HOME || "/nonexistent"),
    stateDir: state ? real(resolve(project, state)) : join(project, ".claude/belay"),
  };
}

import { dirname, join, resolve } from "@std/path";
import type { Env } from "../env.ts";
import type { Files } from "../host/files.ts";
import { findUp } from "../host/find-up.ts";
import type { Host } from "../host/mod.ts";

/** Where a call happens. All paths are absolute, with symlinks resolved. */
export interface Place {
  /** The root of the checkout that holds the call. A worktree is its own. */
  project: string;
  /** The root of the main checkout. */
  repository: string;
  cwd: string;
  home: string;
  /** Belay's own state for this project. */
  stateDir: string;
  /** The folder of the running executable, where the others of its build are. */
  installDir: string;
}

/** What a call is read against. */
export interface Surroundings {
  files: Files;
  env: Env;
  place: Place;
}

/** Works out the place of a call made in `cwd`, in a session that began in `start`. */
export function findPlace({ env, files }: Host, cwd: string, start?: string): Place {
  const real = (path: string): string => files.realPath(path) ?? resolve(cwd, path);
  const here = real(cwd);
  const project = start
    ? real(start)
    : findUp(files, here, [".git", ".claude/belay.yaml", ".claude/belay.yml"]) ?? here;
  // An ops agent's project is often read-only, and its state folder is a volume.
  const state = env.BELAY_STATE_DIR || (env.CLAUDEOPS_STATE_DIR && `${env.CLAUDEOPS_STATE_DIR}/belay`);
  return {
    project,
    repository: project,
    cwd: here,
    // In the shared form this is the runtime, which lies beside the executables.
    installDir: dirname(Deno.execPath()),
    home: real(env.HOME || "/nonexistent"),
    stateDir: state ? real(resolve(project, state)) : join(project, ".claude/belay"),
  };
}

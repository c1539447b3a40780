import { resolve } from "@std/path";
import { findRepository, type Repository } from "../git/repository.ts";
import type { Files } from "../host/files.ts";
import type { Run } from "./types.ts";
import { isKnown } from "./unknown.ts";

/** The folder that a run of git works in. */
export function gitFolder(run: Run): string {
  const globals = run.args.slice(0, run.line.positions[0]);
  const moves = globals.flatMap((arg, index) =>
    arg === "-C" ? globals[index + 1] ?? [] : arg.startsWith("-C") ? arg.slice(2) : []
  );
  return resolve(run.cwd, ...moves);
}

/** The repository that a run of git works on, if it is on this machine. */
export function repositoryOf(run: Run, files: Files): Repository | undefined {
  const folder = gitFolder(run);
  return run.remote || !isKnown(folder)
    ? undefined
    : findRepository(files, folder, run.line.value("--git-dir") ?? run.env.GIT_DIR);
}

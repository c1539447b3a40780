import { basename, dirname, join, resolve } from "@std/path";
import { findRepository } from "../git/repository.ts";
import { attempt, type Files } from "../host/files.ts";

/** Where a project's policy may lie, from its root. */
export const POLICY_FILES = [".claude/belay.yaml", ".claude/belay.yml"] as const;

/** A folder that git has checked out. */
export interface Checkout {
  root: string;
  /** The root of the main checkout. For the worktrees of a bare repository, the repository itself. */
  main: string;
}

/** Whether a folder has a project policy of its own. */
export function hasPolicy(files: Files, folder: string): boolean {
  return POLICY_FILES.some((name) => files.stat(join(folder, name)));
}

/** The main checkout, if a folder is a worktree. A `.git` file can claim anything, so git's own record must agree. */
function mainOf(files: Files, root: string): string | undefined {
  const repository = findRepository(files, root);
  if (!repository?.isWorktree) return undefined;
  const { gitDir, commonDir } = repository;
  const recorded = attempt(() => files.read(join(gitDir, "gitdir")))?.trim() ?? "";
  const isRecorded = dirname(gitDir) === join(commonDir, "worktrees") &&
    files.realPath(dirname(resolve(gitDir, recorded))) === root;
  return isRecorded ? files.realPath(basename(commonDir) === ".git" ? dirname(commonDir) : commonDir) : undefined;
}

/** The checkout whose root a folder is. A submodule is none: it is a part of the checkout around it. */
export function checkoutAt(files: Files, root: string): Checkout | undefined {
  const kind = files.stat(join(root, ".git"))?.kind;
  if (kind !== "file") return kind && { root, main: root };
  const main = mainOf(files, root);
  if (main) return { root, main };
  return /\/modules\//.test(attempt(() => files.read(join(root, ".git"))) ?? "") ? undefined : { root, main: root };
}

/** A folder and those above it, nearest first. */
export function* ancestors(folder: string): Generator<string> {
  for (; folder !== "/"; folder = dirname(folder)) yield folder;
}

/** The nearest checkout that holds a folder. */
export function checkoutOf(files: Files, folder: string): Checkout | undefined {
  for (const root of ancestors(folder)) {
    const checkout = checkoutAt(files, root);
    if (checkout) return checkout;
  }
}

import { join, resolve } from "@std/path";
import { attempt, type Files } from "../host/files.ts";
import { findUp } from "../host/find-up.ts";
import type { GitFolders } from "./format.ts";
import { Refs } from "./refs.ts";

/** A git repository, read from its files: guards cannot run git. */
export interface Repository extends GitFolders {
  root: string;
  isWorktree: boolean;
  /** Undefined on a detached HEAD, and where the refs cannot be read. */
  readonly branch: string | undefined;
}

/** The repository that holds a folder, or the one at an explicit `gitDir`. */
export function findRepository(files: Files, folder: string, explicitGitDir?: string): Repository | undefined {
  const read = (path: string): string | undefined => attempt(() => files.read(path))?.trim();
  const root = explicitGitDir ? folder : findUp(files, folder, [".git"]);
  if (!root) return undefined;
  const dotGit = resolve(root, explicitGitDir ?? ".git");
  const pointer = read(dotGit)?.match(/^gitdir: (.+)/)?.[1];
  const gitDir = pointer ? resolve(root, pointer) : dotGit;
  const common = read(join(gitDir, "commondir"));
  const folders = { gitDir, commonDir: common ? resolve(gitDir, common) : gitDir };
  return {
    root,
    ...folders,
    isWorktree: common !== undefined,
    // Most callers never ask for it.
    get branch(): string | undefined {
      return attempt(() => new Refs(files, folders).branch());
    },
  };
}

/** Whether a folder is itself a repository, without a checkout. */
export function isBareRepository(files: Files, folder: string): boolean {
  return ["HEAD", "objects", "refs"].every((name) => files.stat(join(folder, name))) &&
    !files.stat(join(folder, ".git"));
}

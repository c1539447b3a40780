import type { GitSurroundings } from "../git/config-sources.ts";
import { gitIgnores } from "../git/ignored.ts";
import { type GitIndex, readIndex } from "../git/index-file.ts";
import { findRepository, type Repository } from "../git/repository.ts";
import { isWithin } from "../paths/pattern.ts";
import type { Workspace } from "../rules/context.ts";

/** What git makes of the paths in a checkout. */
export interface GitView {
  root: string;
  index: GitIndex | undefined;
  ignores(path: string, isFolder: boolean): boolean;
}

/** A repository as git sees it. */
export function viewOf(repository: Repository, where: GitSurroundings): GitView {
  return {
    root: repository.root,
    index: readIndex(where.files, repository),
    ignores: gitIgnores(where, repository),
  };
}

/** The repository that `git init` would make in a folder. */
export function unborn(root: string): Repository {
  return { root, gitDir: `${root}/.git`, commonDir: `${root}/.git`, isWorktree: false, branch: undefined };
}

/** Whether a commit could take in a file: it is tracked, or not ignored. A project is taken to get a repository one day. */
export function isCommittable(path: string, where: Workspace): boolean {
  const { files, place } = where;
  const isInProject = isWithin(path, place.project) && !isWithin(place.home, place.project);
  const repository = findRepository(files, path) ?? (isInProject ? unborn(place.project) : undefined);
  if (!repository || isWithin(path, `${repository.root}/.git`)) return false;
  const { root, index, ignores } = viewOf(repository, where);
  return !ignores(path, false) || !!index?.entries.mayTrack(path.slice(root.length + 1));
}

import { readIndex } from "../git/index-file.ts";
import { findRepository } from "../git/repository.ts";
import type { Files } from "../host/files.ts";
import { stashesOf } from "./git-losses.ts";
import type { GitState, Staged } from "./record.ts";

/** What stands for a stash in a list of paths. */
export function stashName({ message }: GitState["stashes"][number]): string {
  return `stash: ${message}`;
}

/** What the index now has at the paths of some versions. */
export function stagedNow(files: Files, versions: readonly Staged[]): Staged[] {
  return [...Map.groupBy(versions, ({ root }) => root)].flatMap(([root, within]) => {
    const repository = findRepository(files, root);
    const index = repository && readIndex(files, repository);
    return within.flatMap(({ path }) => {
      const entry = index?.entries.find(path.slice(root.length + 1));
      return entry && !entry.placeholder ? { root, path, id: entry.id, mode: entry.mode } : [];
    });
  });
}

/** The part of a state that git no longer points to. */
export function missingFromGit(files: Files, { staged, stashes }: GitState): GitState {
  const present = new Map(stagedNow(files, staged).map(({ path, id }) => [path, id]));
  const isListed = (root: string, id: string): boolean => {
    const repository = findRepository(files, root);
    return !!repository && stashesOf(files, repository).some((stash) => stash.id === id);
  };
  return {
    staged: staged.filter(({ path, id }) => present.get(path) !== id),
    stashes: stashes.filter(({ root, id }) => !isListed(root, id)),
  };
}

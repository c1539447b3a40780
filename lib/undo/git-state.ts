import { readIndex } from "../git/index-file.ts";
import { Refs } from "../git/refs.ts";
import { findRepository } from "../git/repository.ts";
import { attempt, type Files } from "../host/files.ts";
import { stashesOf } from "./git-losses.ts";
import type { Branch, GitState, Staged } from "./record.ts";

/** What stands for a stash in a list of paths. */
export function stashName({ message }: GitState["stashes"][number]): string {
  return `stash: ${message}`;
}

/** What stands for a branch in a list of paths. */
export function branchLabel({ name }: Branch): string {
  return `branch: ${name}`;
}

/** A kept branch as it is to come back, if it must: under another name, where a new branch has taken its own. */
function missingBranch(files: Files, branch: Branch): Branch[] {
  const repository = findRepository(files, branch.root);
  const refs = repository && attempt(() => new Refs(files, repository));
  for (const name of [branch.name, `${branch.name}-${branch.id.slice(0, 7)}`]) {
    const ref = `refs/heads/${name}`;
    const tip = attempt(() => refs?.resolve(ref));
    if (!tip) return [{ ...branch, name }];
    // A deletion takes the reflog with it, so a branch whose log has the commit has only moved on.
    if (tip === branch.id || refs?.log(ref).some(({ id }) => id === branch.id)) break;
  }
  return [];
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
export function missingFromGit(files: Files, { staged, stashes, branches = [] }: GitState): Required<GitState> {
  const present = new Map(stagedNow(files, staged).map(({ path, id }) => [path, id]));
  const isListed = (root: string, id: string): boolean => {
    const repository = findRepository(files, root);
    return !!repository && stashesOf(files, repository).some((stash) => stash.id === id);
  };
  return {
    staged: staged.filter(({ path, id }) => present.get(path) !== id),
    stashes: stashes.filter(({ root, id }) => !isListed(root, id)),
    branches: branches.flatMap((branch) => missingBranch(files, branch)),
  };
}

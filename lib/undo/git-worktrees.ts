import { dirname, resolve } from "@std/path";
import { gitFolder } from "../effects/git-run.ts";
import type { Run } from "../effects/types.ts";
import { Commits } from "../git/commits.ts";
import { readIndex } from "../git/index-file.ts";
import { Refs } from "../git/refs.ts";
import type { Repository } from "../git/repository.ts";
import { attempt, type Files } from "../host/files.ts";
import { throughLinks } from "../paths/real.ts";
import type { Orphan } from "./git-objects.ts";

const SUBMODULE = 0o160000;

/** A checkout of the repository that outlasts its worktrees. */
export function mainRootOf({ root, commonDir, isWorktree }: Repository): string {
  if (!isWorktree) return root;
  return commonDir.endsWith("/.git") ? dirname(commonDir) : root;
}

/** The worktrees that `git worktree remove` may mean. Git takes a path, or the end of one. */
export function namedWorktrees(run: Run, { commonDir }: Repository, files: Files): Repository[] {
  const name = run.line.operands[2] ?? "";
  const path = throughLinks(files, resolve(gitFolder(run), name));
  return files.list(`${commonDir}/worktrees`).flatMap((entry) => {
    const gitDir = `${commonDir}/worktrees/${entry.name}`;
    const pointer = attempt(() => files.read(`${gitDir}/gitdir`))?.trim();
    const root = pointer && throughLinks(files, dirname(resolve(gitDir, pointer)));
    // Git ignores case here where the disk does.
    const isNamed = root && [path, `/${name}`].some((end) => root.toLowerCase().endsWith(end.toLowerCase()));
    return isNamed ? { root, gitDir, commonDir, isWorktree: true, branch: undefined } : [];
  });
}

/** What only a worktree points to: its staged versions, and its commit if it is on no branch. It throws if unsure. */
export async function orphansOf(worktree: Repository, root: string, files: Files): Promise<Orphan[]> {
  const refs = new Refs(files, worktree);
  const index = readIndex(files, worktree);
  if (index?.unreadable) throw new Error(`the index of ${worktree.root} ${index.unreadable}`);
  const commits = await Commits.open(files, worktree);
  const committed = commits.filesAt("HEAD");
  commits.close();
  const staged = (index?.entries.all() ?? [])
    .filter(({ path, id, mode, placeholder }) => committed?.get(path) !== id && mode !== SUBMODULE && !placeholder)
    .map(({ path, id }): Orphan => ({ root, id, type: "blob", path: `${worktree.root}/${path}` }));
  const detached = !refs.branch() && refs.resolve("HEAD");
  return detached ? [...staged, { root, id: detached, type: "commit" }] : staged;
}

import { readIndex } from "../git/index-file.ts";
import { findRepository } from "../git/repository.ts";
import type { Files } from "../host/files.ts";
import type { Host } from "../host/mod.ts";
import { stashesOf } from "./git-losses.ts";
import type { GitState, Omission, Staged } from "./record.ts";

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

/** Has git stage the versions and list the stashes again. Gives what it refused. */
export async function putBackInGit({ spawn }: Host, { staged, stashes }: GitState): Promise<Omission[]> {
  const failed: Omission[] = [];
  const git = async (cwd: string, args: string[], stdin?: string): Promise<string | undefined> => {
    const { code, stdout, stderr } = await spawn({ argv: ["git", ...args], cwd, stdin, timeoutMs: 60_000 });
    if (!code) return stdout;
    failed.push({ path: cwd, why: `git ${args[0]} failed: ${stderr.trim().split("\n")[0]}` });
  };
  for (const [root, versions] of Map.groupBy(staged, ({ root }) => root)) {
    // An index that names an object which git has pruned could not be committed.
    const known = await git(root, ["cat-file", "--batch-check"], versions.map(({ id }) => `${id}\n`).join(""));
    const answers = known?.split("\n") ?? [];
    const lines = versions.flatMap(({ path, id, mode }, at) => {
      if (answers[at] && !answers[at].endsWith("missing")) {
        return `${mode.toString(8)} ${id}\t${path.slice(root.length + 1)}\0`;
      }
      failed.push({ path, why: "git no longer has its staged version" });
      return [];
    });
    if (lines.length) await git(root, ["update-index", "-z", "--index-info"], lines.join(""));
  }
  for (const { root, id, message } of stashes) await git(root, ["stash", "store", `--message=${message}`, "--", id]);
  return failed;
}

import type { Host } from "../host/mod.ts";
import { messageOf } from "../text/format.ts";
import { branchLabel, stashName } from "./git-state.ts";
import type { Originals } from "./originals.ts";
import type { Copy, GitState, ObjectName, Omission, Staged } from "./record.ts";

/** Runs git, and gives its output. It throws git's complaint. */
async function git({ spawn }: Host, cwd: string, args: string[], stdin?: string): Promise<string> {
  const { code, stdout, stderr } = await spawn({ argv: ["git", ...args], cwd, stdin, timeoutMs: 60_000 });
  if (code) throw new Error(`git ${args[0]} failed: ${stderr.trim().split("\n")[0]}`);
  return stdout;
}

/** Those of some objects of one repository that git no longer has. */
async function pruned<T extends { id: string }>(host: Host, root: string, objects: readonly T[]): Promise<T[]> {
  const answers = await git(host, root, ["cat-file", "--batch-check"], objects.map(({ id }) => `${id}\n`).join(""));
  const lines = answers.split("\n");
  return objects.filter((_, at) => lines[at].endsWith("missing"));
}

/** Gives git back what it has pruned. What fails here is reported for the version or stash that needs it. */
async function resupply(host: Host, objects: readonly (ObjectName & Copy)[], originals: Originals): Promise<void> {
  for (const [root, within] of Map.groupBy(objects, ({ root }) => root)) {
    for (const object of await pruned(host, root, within).catch(() => [])) {
      const store = (path: string): Promise<string> =>
        git(host, root, ["hash-object", "-w", "--no-filters", "-t", object.type, "--", path]);
      await originals.asFile(object, store).catch(() => {});
    }
  }
}

/** Stages versions again, and gives those that git lacks: an index that named one could not be committed. */
async function stage(host: Host, root: string, versions: readonly Staged[]): Promise<Staged[]> {
  // A version too large for a copy of its own is often the same as the file, which is back by now.
  for (const { path } of await pruned(host, root, versions)) {
    await git(host, root, ["hash-object", "-w", "--", path]).catch(() => {});
  }
  const lacking = new Set(await pruned(host, root, versions));
  const lines = versions.filter((version) => !lacking.has(version))
    .map(({ path, id, mode }) => `${mode.toString(8)} ${id}\t${path.slice(root.length + 1)}\0`);
  if (lines.length) await git(host, root, ["update-index", "-z", "--index-info"], lines.join(""));
  return [...lacking];
}

/** Has git stage the versions, and list the stashes and branches again. Gives those for which that failed. */
export async function putBackInGit(
  host: Host,
  { staged, stashes, branches }: Required<GitState>,
  objects: readonly (ObjectName & Copy)[],
  originals: Originals,
): Promise<Omission[]> {
  const failed: Omission[] = [];
  await resupply(host, objects, originals);
  for (const [root, versions] of Map.groupBy(staged, ({ root }) => root)) {
    try {
      for (const { path } of await stage(host, root, versions)) {
        failed.push({ path, why: "git no longer has its staged version" });
      }
    } catch (error) {
      for (const { path } of versions) failed.push({ path, why: messageOf(error) });
    }
  }
  const pointAt = async ({ root, id }: { root: string; id: string }, label: string, args: string[]): Promise<void> => {
    try {
      // Git would point at a commit of which parts are missing.
      await git(host, root, ["rev-list", "--quiet", "--objects", id, "--not", "--all"]);
      await git(host, root, args);
    } catch (error) {
      failed.push({ path: label, why: messageOf(error) });
    }
  };
  for (const branch of branches) await pointAt(branch, branchLabel(branch), ["branch", "--", branch.name, branch.id]);
  for (const stash of stashes) {
    await pointAt(stash, stashName(stash), ["stash", "store", `--message=${stash.message}`, "--", stash.id]);
  }
  return failed;
}

// Once a call has dropped a stash or a staged version, nothing in git points to its objects, and `git gc` takes them.
import { Commits } from "../git/commits.ts";
import { findRepository } from "../git/repository.ts";
import { treeEntries } from "../git/tree.ts";
import type { RuleContext } from "../rules/context.ts";
import { isSecretFile } from "../rules/conditions/secret-names.ts";
import type { GitState, ObjectName } from "./record.ts";

/** One of git's objects, read into memory. */
export type LooseObject = ObjectName & { bytes: Uint8Array<ArrayBuffer> };

type Found = Omit<ObjectName, "root"> & { path?: string };

const [MOST_OBJECT_BYTES, MOST_BYTES] = [8 * 1024 * 1024, 16 * 1024 * 1024];

/** A commit's `tree`, or its `parent`s. */
function fieldOf(commits: Commits, id: string, key: string): string[] {
  const [header] = new TextDecoder().decode(commits.blob(id)).split("\n\n");
  return header.split("\n").filter((line) => line.startsWith(`${key} `)).map((line) => line.slice(key.length + 1));
}

/** The objects of a tree that another tree does not have in the same place. */
function* newInTree(commits: Commits, id: string, base: string | undefined, path: string): Generator<Found> {
  if (id === base) return;
  const entriesOf = (tree = ""): ReturnType<typeof treeEntries> =>
    treeEntries(commits.blob(tree) ?? new Uint8Array(), tree.length / 2);
  const old = new Map(entriesOf(base).map((entry) => [`${entry.kind} ${entry.name}`, entry.id]));
  yield { id, type: "tree" };
  for (const { kind, name, id: inner } of entriesOf(id)) {
    const before = old.get(`${kind} ${name}`);
    if (kind === "tree") yield* newInTree(commits, inner, before, `${path}/${name}`);
    else if (kind === "blob" && inner !== before) yield { id: inner, type: kind, path: `${path}/${name}` };
  }
}

/** A stash is a commit of the files. Its parents are the commit it was made on, the index and the untracked files. */
function* newInStash(commits: Commits, stash: string, root: string): Generator<Found> {
  const [base = "", ...parts] = fieldOf(commits, stash, "parent");
  const [baseTree] = fieldOf(commits, base, "tree");
  for (const id of [stash, ...parts]) {
    yield { id, type: "commit" };
    yield* newInTree(commits, fieldOf(commits, id, "tree")[0], baseTree, root);
  }
}

/** The objects behind staged versions and stashes, as far as a small allowance and the time go. */
export async function objectsOf(state: GitState, context: RuleContext, isLate: () => boolean): Promise<LooseObject[]> {
  const { files } = context;
  const objects = new Map<string, LooseObject>();
  let room = MOST_BYTES;
  for (const root of new Set([...state.staged, ...state.stashes].map(({ root }) => root))) {
    const repository = findRepository(files, root);
    if (!repository) continue;
    const commits = await Commits.open(files, repository);
    const take = ({ id, type, path }: Found): void => {
      const isLarge = !!path && (files.raw.inode(path)?.size ?? 0) > MOST_OBJECT_BYTES;
      if (isLarge || isLate() || objects.has(root + id) || (path && isSecretFile(path, context))) return;
      const bytes = commits.blob(id);
      if (!bytes || bytes.length > room) return;
      room -= bytes.length;
      objects.set(root + id, { root, id, type, bytes: new Uint8Array(bytes) });
    };
    try {
      for (const { id, path } of state.staged.filter((one) => one.root === root)) take({ id, type: "blob", path });
      for (const { id } of state.stashes.filter((one) => one.root === root)) {
        newInStash(commits, id, root).forEach(take);
      }
    } finally {
      commits.close();
    }
  }
  return [...objects.values()];
}

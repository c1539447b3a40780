// Once a call has dropped a stash, a branch or a staged version, nothing points to its objects, and `git gc` takes them.
import { Commits } from "../git/commits.ts";
import { commitsBeyond } from "../git/history.ts";
import { Refs } from "../git/refs.ts";
import { findRepository, type Repository } from "../git/repository.ts";
import { treeEntries, type TreeEntry } from "../git/tree.ts";
import type { Files } from "../host/files.ts";
import type { RuleContext } from "../rules/context.ts";
import { isSecretFile } from "../rules/conditions/secret-names.ts";
import type { GitState, ObjectName } from "./record.ts";

/** One of git's objects, read into memory. */
export type LooseObject = ObjectName & { bytes: Uint8Array<ArrayBuffer> };

/** An object that is to be kept with all that only it leads to. A blob has the path of its file. */
export type Orphan = ObjectName & { path?: string };

type Found = Omit<Orphan, "root">;

const [MOST_OBJECT_BYTES, MOST_BYTES, MOST_OBJECTS] = [8 * 1024 * 1024, 16 * 1024 * 1024, 5000];
// Other branches come and go, and a fetch prunes those of a remote.
const LASTING_REFS = [
  "heads/main",
  "heads/master",
  "remotes/origin/HEAD",
  "remotes/origin/main",
  "remotes/origin/master",
];

/** The objects of a tree that none of some other trees has in the same place. */
function* newInTree(commits: Commits, id: string, bases: readonly string[], path: string): Generator<Found> {
  if (bases.includes(id)) return;
  const entriesOf = (tree: string): TreeEntry[] => treeEntries(commits.blob(tree) ?? new Uint8Array(), tree.length / 2);
  const old = Map.groupBy(bases.flatMap(entriesOf), ({ kind, name }) => `${kind} ${name}`);
  yield { id, type: "tree" };
  for (const { kind, name, id: inner } of entriesOf(id)) {
    const before = old.get(`${kind} ${name}`)?.map((entry) => entry.id) ?? [];
    if (kind === "tree") yield* newInTree(commits, inner, before, `${path}/${name}`);
    else if (kind === "blob" && !before.includes(inner)) yield { id: inner, type: kind, path: `${path}/${name}` };
  }
}

/** The commits whose history git keeps after the call: the main checkout's, and the default branch's. */
function lastingTips(files: Files, { commonDir }: Repository, { branches = [] }: GitState): string[] {
  const refs = new Refs(files, { gitDir: commonDir, commonDir });
  const current = refs.branch();
  const going = branches.map(({ name }) => `heads/${name}`);
  return [...current ? [`heads/${current}`] : [], ...LASTING_REFS].filter((ref) => !going.includes(ref))
    .flatMap((ref) => refs.resolve(`refs/${ref}`) ?? []);
}

/** The objects behind what a call drops, as far as a small allowance and the time go, and whether that is all. */
export async function objectsOf(
  state: GitState & { orphans?: Orphan[] },
  context: RuleContext,
  isLate: () => boolean,
): Promise<{ objects: LooseObject[]; isWhole: boolean }> {
  const { files } = context;
  const objects = new Map<string, LooseObject>();
  let [room, isWhole] = [MOST_BYTES, true];
  const checkBounds = (): void => {
    if (isLate() || objects.size >= MOST_OBJECTS) throw new Error("there is too much to keep");
  };
  const orphans: Orphan[] = [
    ...state.staged.map(({ root, id, path }) => ({ root, id, path, type: "blob" as const })),
    ...[...state.stashes, ...state.branches ?? []].map(({ root, id }) => ({ root, id, type: "commit" as const })),
    ...state.orphans ?? [],
  ];
  for (const [root, within] of Map.groupBy(orphans, ({ root }) => root)) {
    const repository = findRepository(files, root);
    isWhole &&= !!repository;
    if (!repository) continue;
    const commits = await Commits.open(files, repository, MOST_OBJECT_BYTES);
    const take = ({ id, type, path }: Found): void => {
      checkBounds();
      if (objects.has(root + id)) return;
      const bytes = path && isSecretFile(path, context) ? undefined : commits.blob(id);
      if (bytes && bytes.length <= room) {
        room -= bytes.length;
        objects.set(root + id, { root, id, type, bytes: new Uint8Array(bytes) });
      } else isWhole = false;
    };
    const takeHistory = (tip: string): void => {
      for (
        const { id, tree, parents } of commitsBeyond(commits, tip, lastingTips(files, repository, state), checkBounds)
      ) {
        take({ id, type: "commit" });
        newInTree(commits, tree, parents.map((parent) => commits.commit(parent).tree), root).forEach(take);
      }
    };
    for (const orphan of within) {
      try {
        if (orphan.type === "commit") takeHistory(orphan.id);
        else take(orphan);
      } catch {
        isWhole = false;
      }
    }
    commits.close();
  }
  return { objects: [...objects.values()], isWhole };
}

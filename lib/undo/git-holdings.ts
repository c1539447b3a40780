import { dirname } from "@std/path";
import type { IndexEntry } from "../git/index-entries.ts";
import { type GitIndex, isBlob, looksUnchanged, readIndex } from "../git/index-file.ts";
import { findRepository, type Repository } from "../git/repository.ts";
import { attempt, type Files } from "../host/files.ts";
import type { Inode } from "../host/raw-files.ts";
import { engulfs, type Threat } from "./threats.ts";

const MOST_HASHED_BYTES = 64 * 1024 * 1024;

/** Whether a file or link holds what the index says. Its content is read only if its times leave that open. */
export async function isAsStaged(
  files: Files,
  path: string,
  inode: Inode,
  entry: IndexEntry,
  index: GitIndex,
): Promise<boolean> {
  if (entry.placeholder) return false;
  if (looksUnchanged(inode, entry, index)) return true;
  // Git notes a size of 0 for an entry whose times it does not trust.
  if ((entry.size && entry.size !== inode.size) || inode.size > MOST_HASHED_BYTES) return false;
  if (inode.kind === "link") return isBlob(entry.id, new TextEncoder().encode(files.readLink(path)));
  const bytes = inode.kind === "file" && attempt(() => files.raw.bytes(path));
  return !!bytes && await isBlob(entry.id, bytes);
}

/** Says which files git could give back after one call. */
export class GitHoldings {
  readonly #byFolder = new Map<string, { repository: Repository; index: GitIndex } | undefined>();

  constructor(private readonly files: Files, private readonly threats: readonly Threat[]) {}

  /** The blob that holds a file as it is now, and the checkout that has it. */
  async blobOf(path: string, inode: Inode): Promise<{ root: string; gitDir: string; id: string } | undefined> {
    const { repository, index } = this.#checkoutOf(dirname(path)) ?? {};
    const entry = repository && index?.entries.find(path.slice(repository.root.length + 1));
    if (!repository || !index || !entry || !await isAsStaged(this.files, path, inode, entry, index)) return undefined;
    return { root: repository.root, gitDir: repository.commonDir, id: entry.id };
  }

  /** Whether git tracks a path, or something beneath it. */
  tracks(path: string): boolean {
    const { repository, index } = this.#checkoutOf(dirname(path)) ?? {};
    const name = path.slice((repository?.root.length ?? 0) + 1);
    return !!index && (index.entries.holds(name) || !!index.entries.find(name));
  }

  #checkoutOf(folder: string): { repository: Repository; index: GitIndex } | undefined {
    if (!this.#byFolder.has(folder)) {
      const isRoot = folder === "/" || this.files.raw.inode(`${folder}/.git`);
      this.#byFolder.set(folder, isRoot ? this.#open(folder) : this.#checkoutOf(dirname(folder)));
    }
    return this.#byFolder.get(folder);
  }

  #open(root: string): { repository: Repository; index: GitIndex } | undefined {
    const repository = findRepository(this.files, root);
    // A repository that goes with the call gives nothing back.
    if (!repository || this.threats.some((threat) => engulfs(threat, `${repository.commonDir}/objects`))) return;
    const index = readIndex(this.files, repository);
    return index && { repository, index };
  }
}

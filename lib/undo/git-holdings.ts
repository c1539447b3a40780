import { dirname } from "@std/path";
import { Commits } from "../git/commits.ts";
import { isBlob, readIndex } from "../git/index-file.ts";
import { findRepository, type Repository } from "../git/repository.ts";
import type { Files } from "../host/files.ts";
import type { Inode } from "../host/raw-files.ts";
import { chunksOf, digestOf, timed } from "./chunks.ts";
import { holdsBlob } from "./compare.ts";
import type { GitFile } from "./record.ts";
import { engulfs, type Threat } from "./threats.ts";

/** Says which files git could give back after one call: byte for byte, and from objects that will last. */
export class GitHoldings {
  readonly #byFolder = new Map<string, Repository | undefined>();
  readonly #committed = new Map<string, Pick<GitFile, "root" | "gitDir" | "id">>();

  constructor(
    private readonly files: Files,
    private readonly threats: readonly Threat[],
    private readonly isLate: () => boolean,
  ) {}

  /**
   * Looks these files up in the main checkout's last commit, which its reflog keeps through any amend or reset. What
   * only the index has, or only a worktree's branch, `git gc` may take.
   */
  async lookUp(paths: readonly string[]): Promise<void> {
    for (const [repository, within] of Map.groupBy(paths, (path) => this.#repositoryOf(dirname(path)))) {
      // Borrowed objects go when their owner drops them.
      if (!repository || this.files.stat(`${repository.commonDir}/objects/info/alternates`)) continue;
      const { root, commonDir: gitDir } = repository;
      const folders = new Set([root]);
      for (const path of within) for (let up = dirname(path); !folders.has(up); up = dirname(up)) folders.add(up);
      const commits = await Commits.open(this.files, { gitDir, commonDir: gitDir });
      const blobs = commits.filesAt("HEAD", (folder) => folders.has(`${root}/${folder}`));
      commits.close();
      for (const path of within) {
        const id = blobs?.get(path.slice(root.length + 1));
        if (id) this.#committed.set(path, { root, gitDir, id });
      }
    }
  }

  /** Whether a path that was looked up is committed, whatever it holds now. */
  isCommitted(path: string): boolean {
    return this.#committed.has(path);
  }

  /** The entry for a file whose very bytes are committed. */
  async asBlob(path: string, inode: Inode): Promise<GitFile | undefined> {
    const blob = this.#committed.get(path);
    if (!blob || !await holdsBlob(this.files, path, inode, blob.id, this.isLate)) return undefined;
    return { kind: "git", path, mode: inode.mode, size: inode.size, ...blob, exact: true };
  }

  /** The entry for a file whose pointer is committed, and whose content Git LFS has on this machine. */
  async asLfsObject(path: string, { mode, size }: Inode): Promise<GitFile | undefined> {
    const blob = this.#committed.get(path);
    if (!blob || !this.files.stat(`${blob.gitDir}/lfs/objects`)) return undefined;
    const lfs = await digestOf("sha256", timed(chunksOf(this.files, path), this.isLate));
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${lfs}\nsize ${size}\n`;
    const object = this.files.stat(`${blob.gitDir}/lfs/objects/${lfs.slice(0, 2)}/${lfs.slice(2, 4)}/${lfs}`);
    const isHeld = object?.size === size && await isBlob(blob.id, new TextEncoder().encode(pointer));
    return isHeld ? { kind: "git", path, mode, size, ...blob, lfs } : undefined;
  }

  /** Whether git tracks a path, or something beneath it. */
  tracks(path: string): boolean {
    const repository = this.#repositoryOf(dirname(path));
    const index = repository && readIndex(this.files, repository);
    const name = path.slice((repository?.root.length ?? 0) + 1);
    return !!index && (index.entries.holds(name) || !!index.entries.find(name));
  }

  #repositoryOf(folder: string): Repository | undefined {
    if (!this.#byFolder.has(folder)) {
      const isRoot = folder === "/" || this.files.raw.inode(`${folder}/.git`);
      this.#byFolder.set(folder, isRoot ? this.#open(folder) : this.#repositoryOf(dirname(folder)));
    }
    return this.#byFolder.get(folder);
  }

  #open(root: string): Repository | undefined {
    const repository = findRepository(this.files, root);
    // A repository that goes with the call gives nothing back.
    const goes = this.threats.some((threat) => engulfs(threat, `${repository?.commonDir}/objects`));
    return goes ? undefined : repository;
  }
}

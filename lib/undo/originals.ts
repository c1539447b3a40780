import { Commits } from "../git/commits.ts";
import type { Workspace } from "../rules/context.ts";
import { chunksOf, digestOf } from "./chunks.ts";
import { holdsBlob } from "./compare.ts";
import { readCopy } from "./copies.ts";
import { MB } from "./haul.ts";
import { PRIVATE_FILE, storeFolder } from "./location.ts";
import type { CopiedFile, Copy, Entry, GitFile } from "./record.ts";

/** How a path stands now, against how it was kept. */
export type Standing = "same" | "changed" | "gone";

// Only git can run its filters, fetch an object that a partial clone lacks, and stream a large one.
const FROM_GIT = 'umask 077; out=$1; shift; git "$@" > "$out"';
const MOST_HELD_BYTES = 8 * MB;

/** Whether nothing but its size is known of a file's content, as in a record of release 0.2. */
export function isUnchecked(entry: Entry): boolean {
  return entry.kind === "git" && !entry.exact && !entry.lfs;
}

/** The content that files had, from the store or from git. Close it after use. */
export class Originals {
  readonly #commits = new Map<string, Commits>();
  readonly #folder: string;

  constructor(private readonly where: Workspace) {
    this.#folder = storeFolder(where);
  }

  [Symbol.dispose](): void {
    for (const commits of this.#commits.values()) commits.close();
  }

  /** Writes content as it was to a new file. It throws, with the cause, if that cannot be had. */
  async write(original: Copy | GitFile, target: string): Promise<void> {
    if (!("copy" in original)) return await this.#writeFromGit(original, target);
    this.where.files.raw.putChunks(target, await readCopy(this.where, this.#folder, original), PRIVATE_FILE);
  }

  /** Hands `use` a temporary file with some content. */
  async asFile<T>(original: Copy | GitFile, use: (path: string) => Promise<T>): Promise<T> {
    const draft = `${this.#folder}/calls/${crypto.randomUUID()}.tmp`;
    try {
      await this.write(original, draft);
      return await use(draft);
    } finally {
      this.where.files.remove(draft);
    }
  }

  async standingOf(entry: Entry): Promise<Standing> {
    const now = this.where.files.raw.inode(entry.path);
    if (!now) return "gone";
    if (entry.kind === "link") return this.where.files.readLink(entry.path) === entry.target ? "same" : "changed";
    if (entry.kind === "folder") return now.kind === "folder" && now.mode === entry.mode ? "same" : "changed";
    const isAlike = now.kind === "file" && now.size === entry.size && now.mode === entry.mode;
    return isAlike && await this.#isAt(entry, entry.path).catch(() => false) ? "same" : "changed";
  }

  /** Whether the file at a path has an original's content. */
  async #isAt(original: CopiedFile | GitFile, path: string): Promise<boolean> {
    const { files } = this.where;
    const digest = (file: string): Promise<string> => digestOf("sha256", chunksOf(files, file));
    if (original.kind === "file") {
      if (!original.sealed) return await digest(path) === original.copy;
      return await digest(path) === await digestOf("sha256", await readCopy(this.where, this.#folder, original));
    }
    if (original.lfs) return await digest(path) === original.lfs;
    const inode = files.raw.inode(path);
    if (inode && await holdsBlob(files, path, inode, original.id)) return true;
    return isUnchecked(original) && await digest(path) === await this.asFile(original, digest);
  }

  async #writeFromGit(file: GitFile, target: string): Promise<void> {
    const { files } = this.where;
    const fits = (): boolean => files.raw.inode(target)?.size === file.size;
    const filtered = (): Promise<boolean> =>
      this.#catFile(file, target, "--filters", `--path=${file.path.slice(file.root.length + 1)}`);
    if (!isUnchecked(file)) {
      const isWritten = await (file.lfs ? filtered() : this.#writeBlob(file, target));
      if (isWritten && await this.#isAt(file, target)) return;
    } else if (await this.#writeBlob(file, target)) {
      // The blob, or else what a checkout makes of it. If neither has the size, git's version is better than none.
      if (fits() || await filtered() || await this.#writeBlob(file, target)) return;
    }
    throw new Error(`it was left to git, which no longer has ${(file.lfs ?? file.id).slice(0, 12)}`);
  }

  async #writeBlob(file: GitFile, target: string): Promise<boolean> {
    const { files } = this.where;
    const { gitDir, id, size } = file;
    const commits = this.#commits.get(gitDir) ?? await Commits.open(files, { commonDir: gitDir, gitDir });
    this.#commits.set(gitDir, commits);
    const blob = size <= MOST_HELD_BYTES && commits.blob(id);
    if (!blob) return await this.#catFile(file, target, "blob");
    files.raw.put(target, blob, PRIVATE_FILE);
    return true;
  }

  async #catFile({ root, gitDir, id }: GitFile, target: string, ...how: string[]): Promise<boolean> {
    const { files, spawn } = this.where;
    const argv = ["sh", "-c", FROM_GIT, "sh", target, `--git-dir=${gitDir}`, "cat-file", ...how, id];
    return !(await spawn({ argv, cwd: files.stat(root) ? root : gitDir, timeoutMs: 60_000 })).code;
  }
}

import { Commits } from "../git/commits.ts";
import { attempt } from "../host/files.ts";
import type { Workspace } from "../rules/scene.ts";
import { isBlob } from "../git/index-file.ts";
import { storeFolder } from "./location.ts";
import type { CopiedFile, Entry, GitFile } from "./record.ts";
import { unseal } from "./seal.ts";
import { readCopy } from "./store.ts";

/** How a path stands now, against how it was kept. */
export type Standing = "same" | "changed" | "gone";

// Only git knows its filters, such as line endings and LFS, and objects that it has yet to fetch.
const THROUGH_GIT = 'umask 077; git --git-dir="$1" cat-file --filters --path="$2" "$3" > "$4"';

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

  /** A file's content as it was. It throws, with the cause, if that cannot be had. */
  async contentOf(file: CopiedFile | GitFile): Promise<Uint8Array> {
    if (file.kind === "git") return await this.#fromGit(file);
    const copy = await readCopy(this.where, this.#folder, file.copy);
    return file.sealed ? await unseal(copy, this.where) : copy;
  }

  async standingOf(entry: Entry): Promise<Standing> {
    const now = this.where.files.raw.inode(entry.path);
    if (!now) return "gone";
    if (entry.kind === "link") return this.where.files.readLink(entry.path) === entry.target ? "same" : "changed";
    if (entry.kind === "folder") return now.kind === "folder" && now.mode === entry.mode ? "same" : "changed";
    const isAlike = now.kind === "file" && now.size === entry.size && now.mode === entry.mode;
    return isAlike && await this.#holds(entry).catch(() => false) ? "same" : "changed";
  }

  async #holds(file: CopiedFile | GitFile): Promise<boolean> {
    const present = this.where.files.raw.bytes(file.path);
    if (file.kind === "git" && await isBlob(file.id, present)) return true;
    const original = await this.contentOf(file);
    return original.length === present.length && original.every((byte, at) => byte === present[at]);
  }

  async #fromGit({ path, root, gitDir, id, size }: GitFile): Promise<Uint8Array> {
    const { files, spawn } = this.where;
    const commits = this.#commits.get(gitDir) ?? await Commits.open(files, { commonDir: gitDir, gitDir });
    this.#commits.set(gitDir, commits);
    const blob = commits.blob(id);
    if (blob?.length === size) return blob;
    const draft = `${this.#folder}/calls/${crypto.randomUUID()}.tmp`;
    const argv = ["sh", "-c", THROUGH_GIT, "sh", gitDir, path.slice(root.length + 1), id, draft];
    const { code } = await spawn({ argv, cwd: files.stat(root) ? root : gitDir, timeoutMs: 60_000 });
    const filtered = !code && attempt(() => files.raw.bytes(draft));
    files.remove(draft);
    if (filtered && (filtered.length === size || !blob)) return filtered;
    if (blob) return blob;
    throw new Error(`it was left to git, which no longer has ${id.slice(0, 12)}`);
  }
}

import { basename } from "@std/path";
import type { Files } from "../host/files.ts";
import { formatOf, type GitFolders } from "./format.ts";
import { fileStore, type LogEntry, type RefStore } from "./ref-store.ts";
import { reftableStore } from "./reftable-stack.ts";

/** The refs that each worktree has for itself. */
const OWN_REF = /^([A-Z_-]+$|refs\/(bisect|rewritten|worktree)\/)/;
/** These are files in every storage. */
const ALWAYS_A_FILE = /^(FETCH|MERGE)_HEAD$/;
/** What a storage other than files leaves in the file HEAD, for the tools that look there. */
const PLACEHOLDER = "refs/heads/.invalid";
/** Git's own limit. */
const SYMBOLIC_DEPTH = 5;

/** A checkout's refs, in whichever storage. Every method throws if they are stored in a way that Belay cannot read. */
export class Refs {
  readonly #shared: RefStore;
  readonly #own: RefStore;
  readonly #plain: RefStore;

  constructor(files: Files, repository: GitFolders) {
    const { gitDir, commonDir } = repository;
    const { refStorage, refsDir } = formatOf(files, repository);
    if (!refStorage) throw new Error(`${commonDir} keeps its refs in an unknown storage`);
    const open = refStorage === "reftable" ? reftableStore : fileStore;
    this.#shared = open(files, refsDir);
    this.#own = gitDir === commonDir
      ? this.#shared
      : open(files, refsDir === commonDir ? gitDir : `${refsDir}/worktrees/${basename(gitDir)}`);
    this.#plain = fileStore(files, gitDir);
  }

  /** The branch that is checked out, even one without a commit yet. Undefined on a detached HEAD. */
  branch(): string | undefined {
    return /^refs\/heads\/(.+)/.exec(this.#follow("HEAD").name)?.[1];
  }

  /** The object id that a full or short name stands for, looked up in git's order. */
  resolve(name: string): string | undefined {
    if (name.includes("..")) return undefined;
    const folders = ["", "refs/", "refs/tags/", "refs/heads/", "refs/remotes/"];
    for (const full of [...folders.map((folder) => folder + name), `refs/remotes/${name}/HEAD`]) {
      const { id } = this.#follow(full);
      if (id) return id;
    }
  }

  /** The reflog of a ref, by its full name, oldest first. */
  log(name: string): LogEntry[] {
    return this.#storeOf(name).log(name);
  }

  #storeOf(name: string): RefStore {
    if (ALWAYS_A_FILE.test(name)) return this.#plain;
    return OWN_REF.test(name) ? this.#own : this.#shared;
  }

  /** The ref at the end of a chain of symbolic refs. */
  #follow(name: string, depth = 0): { name: string; id: string | undefined } {
    if (name === PLACEHOLDER || depth > SYMBOLIC_DEPTH) throw new Error(`a symbolic ref leads nowhere: ${name}`);
    const value = this.#storeOf(name).read(name);
    return value?.startsWith("ref: ") ? this.#follow(value.slice(5), depth + 1) : { name, id: value };
  }
}

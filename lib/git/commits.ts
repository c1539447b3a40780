import { resolve } from "@std/path";
import { attempt, type Files } from "../host/files.ts";
import { formatOf, type GitFolders } from "./format.ts";
import { type GitObject, type Inflate, Pack } from "./pack.ts";
import { Refs } from "./refs.ts";
import { treeEntries } from "./tree.ts";

const decoder = new TextDecoder();

/** A commit, with its committer's time in seconds. */
export interface Commit {
  id: string;
  tree: string;
  parents: string[];
  time: number;
}

/** A repository's own folder of objects, and those that it borrows from, as after `git clone --reference`. */
function objectFoldersOf(files: Files, own: string): string[] {
  const folders = new Set([own]);
  for (const folder of folders) {
    const lines = attempt(() => files.read(`${folder}/info/alternates`))?.split("\n") ?? [];
    for (const line of lines) if (line && line[0] !== "#") folders.add(resolve(folder, line));
  }
  return [...folders];
}

/** A repository's commits, read from its files: guards cannot run git. Close it after use. */
export class Commits {
  readonly #idBytes: number;
  readonly #isKnownFormat: boolean;
  readonly #objectFolders: string[];
  readonly #packs: Pack[];
  #shallow: string | undefined;

  /** An object past `mostBytes` counts as one that cannot be read. */
  static async open(files: Files, repository: GitFolders, mostBytes?: number): Promise<Commits> {
    // A bundle would load a static import of Node's at every start.
    const { inflateSync } = await import("node:zlib");
    return new Commits(files, repository, (bytes) => inflateSync(bytes, { maxOutputLength: mostBytes }));
  }

  private constructor(
    private readonly files: Files,
    private readonly repository: GitFolders,
    private readonly inflate: Inflate,
  ) {
    const { idBytes, unknown } = formatOf(files, repository);
    [this.#idBytes, this.#isKnownFormat] = [idBytes, !unknown.length];
    this.#objectFolders = objectFoldersOf(files, `${repository.commonDir}/objects`);
    this.#packs = this.#objectFolders.flatMap((folder) =>
      files.list(`${folder}/pack`).filter(({ name }) => name.endsWith(".idx")).flatMap(({ name }) =>
        attempt(() => new Pack(files.raw, `${folder}/pack/${name.slice(0, -4)}`, this.#idBytes, inflate)) ?? []
      )
    );
  }

  close(): void {
    for (const pack of this.#packs) pack.close();
  }

  /**
   * The blob id of each path in a commit, named by a ref or an id, with any `~n` and `^n` after it. Undefined for any
   * other spelling, and for a commit that cannot be read. `enters` narrows it to some folders.
   */
  filesAt(revision: string, enters = (_folder: string): boolean => true): Map<string, string> | undefined {
    return attempt(() => {
      const [name, ...steps] = revision.split(/(?=[~^])/);
      const refs = new Refs(this.files, this.repository);
      let commit = this.commit(refs.resolve(name === "@" ? "HEAD" : name) ?? name);
      for (const step of steps) {
        const count = Number(step.slice(1) || 1);
        if (!Number.isInteger(count)) return undefined;
        const [turns, parent] = step[0] === "~" ? [count, 0] : [Math.min(count, 1), count - 1];
        for (let turn = 0; turn < turns; turn++) commit = this.commit(commit.parents[parent]);
      }
      return this.#addTree(commit.tree, "", new Map(), enters);
    });
  }

  /** A blob's content, if it can be read. */
  blob(id: string): Uint8Array | undefined {
    return attempt(() => this.#read(id).bytes);
  }

  #loosePath(objects: string, id: string): string | undefined {
    const [folder, rest] = [`${objects}/${id.slice(0, 2)}`, id.slice(2)];
    const name = id.length === 2 * this.#idBytes
      ? rest
      : this.files.list(folder).find(({ name }) => name.startsWith(rest))?.name;
    return name && this.files.stat(`${folder}/${name}`) ? `${folder}/${name}` : undefined;
  }

  #read(id: string): GitObject {
    if (!this.#isKnownFormat) throw new Error("the repository has an unknown format");
    if (!/^[0-9a-f]{4,64}$/.test(id)) throw new Error(`"${id}" is no object id`);
    for (const pack of this.#packs) {
      const object = pack.read(id);
      if (object) return object;
    }
    const path = this.#objectFolders.map((folder) => this.#loosePath(folder, id)).find(Boolean);
    if (!path) throw new Error(`there is no object ${id}`);
    const whole = this.inflate(this.files.raw.bytes(path));
    return { type: decoder.decode(whole.subarray(0, whole.indexOf(32))), bytes: whole.subarray(whole.indexOf(0) + 1) };
  }

  /** The commit with this id, or that this tag names. It throws if that cannot be read. */
  commit(id: string): Commit {
    const { type, bytes } = this.#read(id);
    const header = decoder.decode(bytes).split("\n\n")[0].split("\n").map((line) => line.split(" "));
    const values = (key: string): string[] => header.filter(([name]) => name === key).map(([, value]) => value);
    if (type === "tag") return this.commit(values("object")[0]);
    // A shallow clone lacks the parents of the commits that this file lists.
    this.#shallow ??= attempt(() => this.files.read(`${this.repository.commonDir}/shallow`)) ?? "";
    const time = Number(header.find(([name]) => name === "committer")?.at(-2)) || 0;
    return { id, tree: values("tree")[0], parents: this.#shallow.includes(id) ? [] : values("parent"), time };
  }

  #addTree(
    id: string,
    prefix: string,
    found: Map<string, string>,
    enters: (folder: string) => boolean,
  ): Map<string, string> {
    for (const { name, id: inner, kind } of treeEntries(this.#read(id).bytes, this.#idBytes)) {
      if (kind !== "tree") found.set(prefix + name, inner);
      else if (enters(prefix + name)) this.#addTree(inner, `${prefix}${name}/`, found, enters);
    }
    return found;
  }
}

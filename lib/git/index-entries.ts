/** A path as git last staged it, with what the file looked like then. Times are in milliseconds. */
export interface IndexEntry {
  path: string;
  /** The blob's id, in hex. */
  id: string;
  mode: number;
  /** 0, or 1 to 3 for the sides of a conflict. */
  stage: number;
  /** The size and the inode's number, cut to 32 bits. */
  size: number;
  inode: number;
  modified: number;
  changed: number;
  /** The blob is not the file's content: the path is in conflict, or only announced with `git add -N`. */
  placeholder: boolean;
}

/** Entries by position, in git's order: by the bytes of the name, and then by stage. */
export interface IndexRows {
  length: number;
  name(position: number): Uint8Array;
  entry(position: number): IndexEntry;
}

const encoder = new TextEncoder();

/** Orders two names as git does. */
export function compareNames(one: Uint8Array, other: Uint8Array): number {
  for (let at = 0; at < one.length && at < other.length; at++) {
    if (one[at] !== other[at]) return one[at] - other[at];
  }
  return one.length - other.length;
}

/** What an index says of the paths in a checkout. Paths start at the checkout's root. */
export class IndexEntries {
  /**
   * `unlisted` are the folders in which any file may be tracked, though it has no entry: those that a sparse index
   * leaves out, each with a final slash, or the root, as "", when the index cannot be read.
   */
  constructor(private readonly rows: IndexRows | undefined, readonly unlisted: ReadonlySet<string>) {}

  /** The entry for a path. */
  find(path: string): IndexEntry | undefined {
    const entry = this.#firstFrom(path);
    return entry?.path === path ? entry : undefined;
  }

  /** Whether a file is tracked, or may be. */
  mayTrack(path: string): boolean {
    return !!this.find(path) || this.isUnlisted(path);
  }

  /** Whether anything beneath a folder is tracked, or may be. */
  holds(folder: string): boolean {
    return !!this.#firstFrom(`${folder}/`)?.path.startsWith(`${folder}/`) || this.isUnlisted(folder);
  }

  /** Whether a path is one of the unlisted folders, or lies in one. */
  isUnlisted(path: string): boolean {
    let folder = "";
    return this.unlisted.has(folder) || path.split("/").some((name) => this.unlisted.has(folder += `${name}/`));
  }

  /** Every entry but the unlisted folders, in git's order. A path in conflict comes more than once. */
  all(): IndexEntry[] {
    const { rows } = this;
    if (!rows) return [];
    return Array.from({ length: rows.length }, (_, position) => rows.entry(position))
      .filter(({ path }) => !this.unlisted.has(path));
  }

  #firstFrom(path: string): IndexEntry | undefined {
    if (!this.rows) return undefined;
    const key = encoder.encode(path);
    let [low, high] = [0, this.rows.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compareNames(this.rows.name(middle), key) < 0) low = middle + 1;
      else high = middle;
    }
    return low < this.rows.length ? this.rows.entry(low) : undefined;
  }
}

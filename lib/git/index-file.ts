import { attempt, type Files } from "../host/files.ts";
import type { Inode } from "../host/raw-files.ts";
import { formatOf } from "./format.ts";
import { IndexEntries, type IndexEntry, type IndexRows } from "./index-entries.ts";
import { IndexFile } from "./index-format.ts";
import { mergeSplitIndex } from "./index-split.ts";
import type { Repository } from "./repository.ts";

/** A checkout's index. */
export interface GitIndex {
  entries: IndexEntries;
  /** When it was written. */
  modified: number;
  /** Why it cannot be read, such as "has version 5". It then lists nothing, and any file may be tracked. */
  unreadable?: string;
}

const SLASH = 0x2f;
const REMEMBERED = 4;
const remembered = new Map<string, GitIndex & { signature: string }>();

function sparseFolders(rows: IndexRows): Set<string> {
  const folders = new Set<string>();
  for (let position = 0; position < rows.length; position++) {
    if (rows.name(position).at(-1) === SLASH) folders.add(rows.entry(position).path);
  }
  return folders;
}

function readEntries(files: Files, repository: Repository): IndexEntries {
  const { idBytes, unknown } = formatOf(files, repository);
  if (unknown.length) throw new Error("belongs to a repository of an unknown format");
  const read = (name: string): IndexFile => {
    const bytes = attempt(() => files.raw.bytes(`${repository.gitDir}/${name}`));
    if (!bytes) throw new Error(name === "index" ? "cannot be opened" : `needs ${name}, which cannot be opened`);
    return new IndexFile(bytes, idBytes);
  };
  const own = read("index");
  const link = own.extensions.get("link");
  const sharedId = link?.subarray(0, idBytes);
  const rows = link && sharedId?.some(Boolean)
    ? mergeSplitIndex(own, read(`sharedindex.${sharedId.toHex()}`), link.subarray(idBytes))
    : own;
  return new IndexEntries(rows, own.extensions.has("sdir") ? sparseFolders(rows) : new Set());
}

/** A checkout's index; undefined if it has none. It is read again only when it has changed. */
export function readIndex(files: Files, repository: Repository): GitIndex | undefined {
  const path = `${repository.gitDir}/index`;
  const inode = files.raw.inode(path);
  if (inode?.kind !== "file") return undefined;
  const signature = [inode.number, inode.size, inode.modified, inode.changed].join();
  if (remembered.get(path)?.signature !== signature) {
    remembered.delete(path);
    try {
      remembered.set(path, { entries: readEntries(files, repository), modified: inode.modified, signature });
    } catch (error) {
      const unreadable = error instanceof RangeError ? "is damaged" : (error as Error).message;
      return { entries: new IndexEntries(undefined, new Set([""])), modified: inode.modified, unreadable };
    }
    for (const old of [...remembered.keys()].slice(0, -REMEMBERED)) remembered.delete(old);
  }
  return remembered.get(path);
}

/**
 * Whether size and times alone show that a file is as it was staged. They cannot for a file from the second in which
 * the index was written: it may have changed again within one tick of the clock.
 */
export function looksUnchanged(file: Inode, entry: IndexEntry, index: GitIndex): boolean {
  // Deno gives the time of change in whole seconds.
  const [changed, noted, written] = [file.changed, entry.changed, index.modified].map((ms) => Math.floor(ms / 1000));
  return file.size === entry.size && file.modified === entry.modified && file.number % 2 ** 32 === entry.inode &&
    changed === noted && changed < written;
}

/** Whether the blob with this id holds exactly these bytes. */
export async function isBlob(id: string, bytes: Uint8Array): Promise<boolean> {
  const header = new TextEncoder().encode(`blob ${bytes.length}\0`);
  const object = new Uint8Array(header.length + bytes.length);
  object.set(header);
  object.set(bytes, header.length);
  return new Uint8Array(await crypto.subtle.digest(id.length > 40 ? "SHA-256" : "SHA-1", object)).toHex() === id;
}

import type { IndexEntry } from "../git/index-entries.ts";
import { type GitIndex, isBlob, looksUnchanged } from "../git/index-file.ts";
import type { Files } from "../host/files.ts";
import type { Inode } from "../host/raw-files.ts";
import { CHUNK_BYTES, chunksOf, digestOf, timed } from "./chunks.ts";

const MOST_COMPARED_BYTES = 64 * 1024 * 1024;
const encoder = new TextEncoder();

/** Whether a file or link holds exactly a blob's bytes. It does not if it cannot be read, or not in time. */
export async function holdsBlob(
  files: Files,
  path: string,
  { kind, size }: Inode,
  id: string,
  isLate = (): boolean => false,
): Promise<boolean> {
  try {
    if (kind === "link") return await isBlob(id, encoder.encode(files.readLink(path)));
    if (kind !== "file") return false;
    if (size <= CHUNK_BYTES) return await isBlob(id, files.raw.bytes(path));
    const header = encoder.encode(`blob ${size}\0`);
    return await digestOf(id.length > 40 ? "sha256" : "sha1", [header], timed(chunksOf(files, path), isLate)) === id;
  } catch {
    return false;
  }
}

/**
 * Whether git takes a file for unchanged since it was staged. That does not mean that git has its bytes: line ends,
 * filters, `ident` and encodings all change them on the way in.
 */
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
  if ((entry.size && entry.size !== inode.size) || inode.size > MOST_COMPARED_BYTES) return false;
  return await holdsBlob(files, path, inode, entry.id);
}

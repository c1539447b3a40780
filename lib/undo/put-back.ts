import { dirname } from "@std/path";
import { attempt, type Files } from "../host/files.ts";
import { throughLinks } from "../paths/real.ts";
import { messageOf } from "../text/format.ts";
import { chunksOf } from "./chunks.ts";
import { PRIVATE_FILE, PRIVATE_FOLDER } from "./location.ts";
import type { Originals } from "./originals.ts";
import type { Entry, Omission } from "./record.ts";

/** Makes something beside a path and then moves it there, so that a kill leaves the old or the new. */
async function replace(files: Files, path: string, make: (draft: string) => unknown, inPlace = false): Promise<void> {
  const draft = `${dirname(path)}/.belay-${crypto.randomUUID()}.tmp`;
  try {
    await make(draft);
    if (inPlace) return files.raw.putChunks(path, chunksOf(files, draft), PRIVATE_FILE);
    if (files.raw.inode(path)?.kind === "folder") files.removeTree(path);
    files.raw.rename(draft, path);
  } finally {
    attempt(() => files.remove(draft));
  }
}

async function putOne(entry: Entry, originals: Originals, files: Files, named: Map<string, string>): Promise<void> {
  const { raw } = files;
  const { path } = entry;
  const folder = dirname(path);
  if (throughLinks(files, folder) !== folder) throw new Error("a link now stands in the way to it");
  files.makeFolder(folder);
  const now = raw.inode(path);
  if (entry.kind === "link") return replace(files, path, (draft) => raw.symlink(entry.target, draft));
  if (entry.kind === "folder") {
    if (now && now.kind !== "folder") files.remove(path);
    return raw.makeFolder(path, PRIVATE_FOLDER);
  }
  const identity = entry.kind === "file" && entry.inode ? `${entry.inode} ${entry.copy}` : undefined;
  const twin = identity && named.get(identity);
  if (twin) return replace(files, path, (draft) => raw.hardLink(twin, draft));
  // The file's other hard links changed with it, and come back with it.
  const inPlace = entry.kind === "file" && now?.kind === "file" && now.number === entry.inode && now.names > 1;
  await replace(files, path, (draft) => originals.write(entry, draft), inPlace);
  raw.chmod(path, entry.mode);
  if (identity) named.set(identity, path);
}

/** Puts entries back, each folder before what it holds, and gives those for which that failed. */
export async function putBack(entries: readonly Entry[], originals: Originals, files: Files): Promise<Omission[]> {
  const failed: Omission[] = [];
  const named = new Map<string, string>();
  const folders: { path: string; mode: number }[] = [];
  for (const entry of entries) {
    try {
      await putOne(entry, originals, files, named);
      if (entry.kind === "folder") folders.push(entry);
    } catch (error) {
      failed.push({ path: entry.path, why: messageOf(error) });
    }
  }
  // A read-only folder could not have been filled.
  for (const { path, mode } of folders.reverse()) attempt(() => files.raw.chmod(path, mode));
  return failed;
}

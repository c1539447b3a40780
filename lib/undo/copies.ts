import type { Files } from "../host/files.ts";
import type { Surroundings } from "../place/place.ts";
import { type Chunks, chunksOf, digestOf, nodeCrypto, watched } from "./chunks.ts";
import { PRIVATE_FILE, PRIVATE_FOLDER } from "./location.ts";
import type { Copy } from "./record.ts";
import { unseal } from "./seal.ts";
import { onDisk } from "./sweep.ts";

/** Copies by their SHA-256, on their way into the store: the bytes, or a draft's path from the store's folder. */
export type Contents = Map<string, Uint8Array | { draft: string; length: number }>;

/** Writes a copy as a draft, adds that to `contents`, and gives the copy's name. */
export async function draftCopy(files: Files, folder: string, chunks: Chunks, contents: Contents): Promise<string> {
  const hash = (await nodeCrypto()).createHash("sha256");
  const draft = `drafts/${crypto.randomUUID()}`;
  let [length, isWanted] = [0, false];
  const note = (chunk: Uint8Array): void => {
    hash.update(chunk);
    length += chunk.length;
  };
  try {
    files.raw.makeFolder(`${folder}/drafts`, PRIVATE_FOLDER);
    files.raw.putChunks(`${folder}/${draft}`, watched(chunks, note), PRIVATE_FILE);
    const name = hash.digest("hex");
    isWanted = !contents.has(name);
    if (isWanted) contents.set(name, { draft, length });
    return name;
  } finally {
    if (!isWanted) files.remove(`${folder}/${draft}`);
  }
}

/** Stores the copies that are new, and gives the room that they take. The caller holds the lock. */
export function storeCopies(files: Files, folder: string, contents: Contents, isOverdue: () => boolean): number {
  let added = 0;
  files.raw.makeFolder(`${folder}/copies`, PRIVATE_FOLDER);
  for (const [name, content] of contents) {
    const path = `${folder}/copies/${name}`;
    // A copy that a kill cut short has another size.
    if (files.raw.inode(path)?.size === content.length) continue;
    if (isOverdue()) throw new Error("copying takes too long");
    if ("draft" in content) files.raw.rename(`${folder}/${content.draft}`, path);
    else files.raw.put(path, content, PRIVATE_FILE);
    added += onDisk(content.length);
  }
  return added;
}

/** Removes the drafts that did not become copies. */
export function removeDrafts(files: Files, folder: string, contents: Contents): void {
  for (const content of contents.values()) if ("draft" in content) files.remove(`${folder}/${content.draft}`);
}

/** The content that a copy was made of. It throws if the copy is not what was stored. */
export async function readCopy(where: Surroundings, folder: string, { copy, size, sealed }: Copy): Promise<Chunks> {
  const { files } = where;
  const path = `${folder}/copies/${copy}`;
  if (!files.raw.inode(path)) throw new Error("its copy is missing");
  if (await digestOf("sha256", chunksOf(files, path)) !== copy) throw new Error("its copy is damaged");
  return sealed ? await unseal(path, size, where) : chunksOf(files, path);
}

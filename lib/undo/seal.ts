// Blanking out a secret would spoil the only copy of its file. So such a copy is encrypted, with a key that lies
// outside the project, and no archive or image made of the project holds the secret.
import { attempt } from "../host/files.ts";
import type { Surroundings } from "../place/place.ts";
import { userFolders } from "../place/user.ts";
import { type Chunks, chunksOf, digestOf, nodeCrypto, watched } from "./chunks.ts";
import { PRIVATE_FILE, storeFolder, withStore } from "./location.ts";

type Bytes = Uint8Array<ArrayBuffer>;

const KEY_FILE = "undo.key";
const [KEY_BYTES, NONCE_BYTES, TAG_BYTES] = [32, 12, 16];

function keyIn({ files }: Surroundings, folder: string): Bytes | undefined {
  const key = attempt(() => files.raw.bytes(`${folder}/${KEY_FILE}`));
  return key?.length === KEY_BYTES ? key : undefined;
}

function madeKeyIn(where: Surroundings, folder: string): Bytes {
  return keyIn(where, folder) ?? where.files.locked(`${folder}/${KEY_FILE}.lock`, () => {
    const key = keyIn(where, folder) ?? crypto.getRandomValues(new Uint8Array(KEY_BYTES));
    where.files.write(`${folder}/${KEY_FILE}`, key, PRIVATE_FILE);
    return key;
  });
}

function joined(first: Uint8Array, second: ArrayBuffer): Bytes {
  const both = new Uint8Array(first.length + second.byteLength);
  both.set(first);
  both.set(new Uint8Array(second), first.length);
  return both;
}

/** The user's key, which is made on first use. Without a home to write in, it lies in the store. */
export function sealingKey(where: Surroundings): Bytes {
  const { files, place } = where;
  return (files.stat(place.home) && attempt(() => madeKeyIn(where, userFolders(place.home).data))) ??
    withStore(where, [], (folder) => madeKeyIn(where, folder));
}

/** Encrypts content. The nonce comes from the key and the content, so equal files are still stored once. */
export async function seal(bytes: Bytes, key: Bytes): Promise<Bytes> {
  const digest = await crypto.subtle.digest("SHA-256", joined(key, await crypto.subtle.digest("SHA-256", bytes)));
  const iv = new Uint8Array(digest, 0, NONCE_BYTES);
  const cipherKey = await crypto.subtle.importKey("raw", key, "AES-GCM", false, ["encrypt"]);
  return joined(iv, await crypto.subtle.encrypt({ name: "AES-GCM", iv }, cipherKey, bytes));
}

/** The same bytes as `seal` gives, for content of this size that is read twice. They throw if it changes meanwhile. */
export async function sealInChunks(read: () => Chunks, size: number, key: Bytes): Promise<Chunks> {
  const { createCipheriv, createHash } = await nodeCrypto();
  const digest = await digestOf("sha256", read());
  const iv = createHash("sha256").update(key).update(digest, "hex").digest().subarray(0, NONCE_BYTES);
  function* sealed(): Generator<Uint8Array> {
    const [cipher, again] = [createCipheriv("aes-256-gcm", key, iv), createHash("sha256")];
    let length = 0;
    yield iv;
    for (const chunk of watched(read(), (chunk) => again.update(chunk))) {
      length += chunk.length;
      yield cipher.update(chunk);
    }
    // One nonce must never seal two contents.
    if (length !== size || again.digest("hex") !== digest) throw new Error("it changed while it was copied");
    yield cipher.final();
    yield cipher.getAuthTag();
  }
  return sealed();
}

/** The content of the sealed copy at a path, which has this size. It throws if the key is gone. */
export async function unseal(path: string, size: number, where: Surroundings): Promise<Chunks> {
  const { createDecipheriv } = await nodeCrypto();
  const part = (start: number, length: number): Chunks => chunksOf(where.files, path, start, start + length);
  const [[iv], [tag]] = [part(0, NONCE_BYTES), part(NONCE_BYTES + size, TAG_BYTES)];
  function* opened(key: Bytes): Generator<Uint8Array> {
    const decipher = createDecipheriv("aes-256-gcm", key, iv).setAuthTag(tag);
    for (const chunk of part(NONCE_BYTES, size)) yield decipher.update(chunk);
    yield decipher.final();
  }
  // Only the end of the content shows whether a key is the right one.
  const fits = (key: Bytes): boolean => !!attempt(() => opened(key).every(() => true));
  const folders = [userFolders(where.place.home).data, storeFolder(where)];
  const key = folders.flatMap((folder) => keyIn(where, folder) ?? []).find(fits);
  if (!key) throw new Error(`its copy is encrypted, and ${folders[0]}/${KEY_FILE} is not the key that did it`);
  return opened(key);
}

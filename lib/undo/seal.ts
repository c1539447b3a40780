// Blanking out a secret would spoil the only copy of its file. So such a copy is encrypted, with a key that lies
// outside the project, and no archive or image made of the project holds the secret.
import { attempt } from "../host/files.ts";
import type { Surroundings } from "../place/place.ts";
import { userFolders } from "../place/user.ts";
import { PRIVATE_FILE, storeFolder, withStore } from "./location.ts";

type Bytes = Uint8Array<ArrayBuffer>;

const KEY_FILE = "undo.key";
const [KEY_BYTES, NONCE_BYTES] = [32, 12];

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

function cipherKey(key: Bytes): Promise<CryptoKey> {
  return crypto.subtle.importKey("raw", key, "AES-GCM", false, ["encrypt", "decrypt"]);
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
  return joined(iv, await crypto.subtle.encrypt({ name: "AES-GCM", iv }, await cipherKey(key), bytes));
}

/** The content of a sealed copy. It throws if the key is gone. */
export async function unseal(sealed: Bytes, where: Surroundings): Promise<Bytes> {
  const folders = [userFolders(where.place.home).data, storeFolder(where)];
  const cipher = { name: "AES-GCM", iv: sealed.subarray(0, NONCE_BYTES) };
  for (const key of folders.flatMap((folder) => keyIn(where, folder) ?? [])) {
    const plain = await crypto.subtle.decrypt(cipher, await cipherKey(key), sealed.subarray(NONCE_BYTES)).catch(
      () => {},
    );
    if (plain) return new Uint8Array(plain);
  }
  throw new Error(`its copy is encrypted, and ${folders[0]}/${KEY_FILE} is not the key that did it`);
}

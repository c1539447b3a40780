// Large files are handled a chunk at a time, so that memory does not grow with them.
import type { Files } from "../host/files.ts";

/** Content in parts. A part is valid only until the next one is taken. */
export type Chunks = Iterable<Uint8Array>;

/** How much is read at once. */
export const CHUNK_BYTES = 256 * 1024;

/** Web Crypto cannot work in parts. A bundle would load a static import of Node's at every start. */
export function nodeCrypto(): Promise<typeof import("node:crypto")> {
  return import("node:crypto");
}

/** A file's content from `start` up to `end`. */
export function* chunksOf(files: Files, path: string, start = 0, end = Infinity): Generator<Uint8Array> {
  using file = files.raw.open(path);
  file.seekSync(start, Deno.SeekMode.Start);
  const buffer = new Uint8Array(Math.min(CHUNK_BYTES, end - start));
  for (let left = end - start; left > 0;) {
    const length = file.readSync(buffer.subarray(0, Math.min(left, buffer.length)));
    if (!length) return;
    left -= length;
    yield buffer.subarray(0, length);
  }
}

/** The same chunks, each shown to `look` first. */
export function* watched(chunks: Chunks, look: (chunk: Uint8Array) => void): Generator<Uint8Array> {
  for (const chunk of chunks) {
    look(chunk);
    yield chunk;
  }
}

/** The same chunks, which throw once time has run out. */
export function timed(chunks: Chunks, isLate: () => boolean): Chunks {
  return watched(chunks, () => {
    if (isLate()) throw new Error("copying takes too long");
  });
}

/** The digest of some contents in a row, in hex. */
export async function digestOf(algorithm: "sha1" | "sha256", ...contents: Chunks[]): Promise<string> {
  const hash = (await nodeCrypto()).createHash(algorithm);
  for (const chunks of contents) for (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex");
}

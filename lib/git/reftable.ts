// The format is git's own: https://git-scm.com/docs/reftable
import type { LogEntry } from "./ref-store.ts";
import { BlockReader, byteString } from "./reftable-block.ts";

const HEADER_BYTES = new Map([["REFT\x01", 24], ["REFT\x02", 28]]);
const ID_BYTES = new Map([["sha1", 20], ["s256", 32]]);
const [DELETION, ID, PEELED_TAG, SYMBOLIC] = [0, 1, 2, 3];
const [REF_BLOCK, LOG_BLOCK] = [..."rg"].map((letter) => letter.charCodeAt(0));

/** Unpacks the zlib stream at the start of some bytes, and says how long the stream was. */
function inflate(bytes: Uint8Array): [content: Uint8Array, used: number] {
  // A bundle would load a static import of Node's at every start.
  const result = globalThis.process.getBuiltinModule("node:zlib").inflateSync(bytes, { info: true });
  const { buffer, engine } = result as unknown as { buffer: Uint8Array; engine: { bytesWritten: number } };
  return [buffer, engine.bytesWritten];
}

/** One file of a stack. Its keys are byte strings, and null stands for a deletion of what an older table holds. */
export class Table {
  readonly #view: DataView;
  readonly #headerBytes: number;
  readonly #idBytes: number;

  constructor(private readonly bytes: Uint8Array, path: string) {
    const header = HEADER_BYTES.get(byteString(bytes.subarray(0, 5)));
    const id = ID_BYTES.get(header === 28 ? byteString(bytes.subarray(24, 28)) : "sha1");
    if (!header || !id) throw new Error(`${path} is a reftable of an unknown version`);
    const footer = bytes.subarray(-44 - header, -44);
    if (byteString(footer) !== byteString(bytes.subarray(0, header))) throw new Error(`${path} is damaged`);
    [this.#view, this.#headerBytes, this.#idBytes] = [new DataView(bytes.buffer, bytes.byteOffset), header, id];
  }

  ref(name: string): string | null | undefined {
    // Keys are sorted, so only the last block that starts at or before the name can hold it.
    const block = this.#refBlocks().findLast((block) => {
      const reader = new BlockReader(block);
      return reader.next() && reader.key <= name;
    });
    for (const reader = block && new BlockReader(block); reader?.next();) {
      const value = this.#refValue(reader);
      if (reader.key === name) return value;
    }
  }

  /** A ref's log entries, each under a key that sorts the newest first. */
  *log(name: string): Generator<[key: string, entry: LogEntry | null]> {
    const first = this.#headerBytes;
    let at = this.bytes[first] === LOG_BLOCK ? first : Number(this.#view.getBigUint64(this.bytes.length - 20));
    while (at && this.bytes[at] === LOG_BLOCK) {
      const [block, used] = inflate(this.bytes.subarray(at + 4));
      for (const reader = new BlockReader(block); reader.next();) {
        const entry = reader.type === DELETION ? null : this.#logEntry(reader);
        if (reader.key.startsWith(`${name}\0`)) yield [reader.key, entry];
      }
      at += 4 + used;
    }
  }

  #refBlocks(): Uint8Array[] {
    const blocks = [];
    const lengthAt = (at: number): number => this.#view.getUint32(at) % 2 ** 24;
    // The first block's length counts the file's header too.
    for (let start = 0, at = this.#headerBytes; this.bytes[at] === REF_BLOCK; at = start) {
      const end = start + lengthAt(at);
      if (end <= at) throw new Error("a reftable is damaged");
      blocks.push(this.bytes.subarray(at + 4, end));
      const isPadded = this.bytes[end] === 0;
      start = isPadded ? Math.max(end, start + lengthAt(4)) : end;
    }
    return blocks;
  }

  #refValue(reader: BlockReader): string | null {
    reader.number(); // The transaction that wrote it.
    if (reader.type === DELETION) return null;
    if (reader.type === SYMBOLIC) return `ref: ${reader.text()}`;
    if (reader.type !== ID && reader.type !== PEELED_TAG) throw new Error("a reftable holds an unknown kind of ref");
    const id = reader.bytes(this.#idBytes).toHex();
    if (reader.type === PEELED_TAG) reader.bytes(this.#idBytes);
    return id;
  }

  #logEntry(reader: BlockReader): LogEntry {
    const id = reader.bytes(2 * this.#idBytes).subarray(this.#idBytes).toHex();
    const [_name, _email, _time, _zone] = [reader.text(), reader.text(), reader.number(), reader.bytes(2)];
    return { id, message: reader.text().replace(/\n$/, "") };
  }
}

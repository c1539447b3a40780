// The format is git's own: https://git-scm.com/docs/reftable

const decoder = new TextDecoder();

/** Text with one character for each byte, so that it sorts as a reftable's keys do. */
export function byteString(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}

/** Reads the records of one block of a reftable, field by field. */
export class BlockReader {
  /** The key of the current record, as a byte string. */
  key = "";
  /** Says which fields follow the key. */
  type = 0;
  #at = 0;
  readonly #records: Uint8Array;

  /** `block` is what follows a block's type and length: its records, and then a table of their offsets. */
  constructor(block: Uint8Array) {
    const offsets = block[block.length - 2] * 256 + block[block.length - 1];
    this.#records = block.subarray(0, -2 - 3 * offsets);
  }

  /** Reads the next record's key, if there is one more. The caller then reads all of its fields. */
  next(): boolean {
    if (this.#at === this.#records.length) return false;
    const [shared, lengthAndType] = [this.number(), this.number()];
    this.key = this.key.slice(0, shared) + byteString(this.bytes(Math.floor(lengthAndType / 8)));
    this.type = lengthAndType % 8;
    return true;
  }

  bytes(count: number): Uint8Array {
    if (this.#at + count > this.#records.length) throw new Error("a reftable is damaged");
    return this.#records.subarray(this.#at, this.#at += count);
  }

  number(): number {
    for (let value = 0;; value++) {
      const [byte] = this.bytes(1);
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
  }

  text(): string {
    return decoder.decode(this.bytes(this.number()));
  }
}

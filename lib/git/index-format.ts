// The format is git's own: https://git-scm.com/docs/index-format
import type { IndexEntry, IndexRows } from "./index-entries.ts";
import { readOffset } from "./offset.ts";

const HEADER = 12;
const STAT_BYTES = 40;
const [EXTENDED, STAGE, NAME_LENGTH, INTENT_TO_ADD] = [0x4000, 0x3000, 0x0fff, 0x2000];
/** A split index and a sparse one. Any extension whose name starts with a capital is optional. */
const READABLE_EXTENSION = /^(?:link|sdir|[A-Z])/;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * One index file of version 2, 3 or 4. It only notes where each entry lies, and decodes those asked for. It throws on
 * a file that it cannot read in full, with a message that follows the file's name.
 */
export class IndexFile implements IndexRows {
  /** The data of each extension, by its name. */
  readonly extensions = new Map<string, Uint8Array>();
  readonly #view: DataView;
  readonly #starts: number[] = [];
  readonly #nameStarts: number[] = [];
  readonly #nameEnds: number[] = [];
  #names: Uint8Array;

  constructor(private readonly bytes: Uint8Array, private readonly idBytes: number) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const checksumAt = bytes.length - idBytes;
    if (checksumAt < HEADER || this.#word(0) !== "DIRC") throw new Error("is damaged");
    const version = this.#view.getUint32(4);
    if (version < 2 || version > 4) throw new Error(`has version ${version}`);
    this.#names = version === 4 ? new Uint8Array(bytes.length) : bytes;
    let at = HEADER;
    for (let left = this.#view.getUint32(8); left > 0; left--) {
      if (at + STAT_BYTES + idBytes >= checksumAt) throw new Error("is damaged");
      const flags = this.#view.getUint16(at + STAT_BYTES + idBytes);
      const name = at + STAT_BYTES + idBytes + (flags & EXTENDED ? 4 : 2);
      this.#starts.push(at);
      at = version === 4 ? this.#expandName(name) : this.#noteName(at, name, flags & NAME_LENGTH);
    }
    while (at < checksumAt) {
      const end = at + 8 + this.#view.getUint32(at + 4);
      this.extensions.set(this.#word(at), bytes.subarray(at + 8, end));
      at = end;
    }
    if (at !== checksumAt) throw new Error("is damaged");
    const unknown = this.extensions.keys().find((name) => !READABLE_EXTENSION.test(name));
    if (unknown) throw new Error(`needs the extension "${unknown.replace(/[^ -~]/g, "?")}"`);
  }

  get length(): number {
    return this.#starts.length;
  }

  name(position: number): Uint8Array {
    return this.#names.subarray(this.#nameStarts[position], this.#nameEnds[position]);
  }

  entry(position: number, name = this.name(position)): IndexEntry {
    const start = this.#starts[position];
    const field = (index: number): number => this.#view.getUint32(start + 4 * index);
    const time = (index: number): number => field(index) * 1000 + Math.floor(field(index + 1) / 1e6);
    const flagsAt = start + STAT_BYTES + this.idBytes;
    const flags = this.#view.getUint16(flagsAt);
    const extendedFlags = flags & EXTENDED ? this.#view.getUint16(flagsAt + 2) : 0;
    return {
      path: decoder.decode(name),
      id: this.bytes.subarray(start + STAT_BYTES, flagsAt).toHex(),
      stage: (flags & STAGE) >> 12,
      changed: time(0),
      modified: time(2),
      inode: field(5),
      mode: field(6),
      size: field(9),
      placeholder: !!(flags & STAGE || extendedFlags & INTENT_TO_ADD),
    };
  }

  #word(at: number): string {
    return String.fromCharCode(...this.bytes.subarray(at, at + 4));
  }

  #noteName(entry: number, name: number, length: number): number {
    const end = length < NAME_LENGTH ? name + length : this.bytes.indexOf(0, name);
    if (end < 0) throw new Error("is damaged");
    this.#nameStarts.push(name);
    this.#nameEnds.push(end);
    return entry + ((end - entry + 8) & ~7);
  }

  /** Version 4 gives a name as the one before, less some bytes, plus some. */
  #expandName(at: number): number {
    const [dropped, suffix] = readOffset(this.bytes, at);
    const end = this.bytes.indexOf(0, suffix);
    const [before, start] = [this.#nameStarts.at(-1) ?? 0, this.#nameEnds.at(-1) ?? 0];
    const shared = start - before - dropped;
    if (end < 0 || shared < 0) throw new Error("is damaged");
    const next = start + shared + end - suffix;
    if (next > this.#names.length) {
      const larger = new Uint8Array(2 * next);
      larger.set(this.#names);
      this.#names = larger;
    }
    this.#names.copyWithin(start, before, before + shared).set(this.bytes.subarray(suffix, end), start + shared);
    this.#nameStarts.push(start);
    this.#nameEnds.push(next);
    return end + 1;
  }
}

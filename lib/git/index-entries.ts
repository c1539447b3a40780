// The format is git's own: https://git-scm.com/docs/index-format

/** A path as git last staged it, with what the file looked like then. Times are in milliseconds. */
export interface IndexEntry {
  path: string;
  /** The blob's id, in hex. */
  id: string;
  mode: number;
  /** The size and the inode's number, cut to 32 bits. */
  size: number;
  inode: number;
  modified: number;
  changed: number;
  /** The blob is not the file's content: the path is in conflict, or only announced with `git add -N`. */
  placeholder: boolean;
}

const HEADER = 12;
const STAT_BYTES = 40;
const [EXTENDED, STAGE, NAME_LENGTH, INTENT_TO_ADD] = [0x4000, 0x3000, 0x0fff, 0x2000];
const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

/** A number in git's offset encoding, and the position after it. */
export function readOffset(bytes: Uint8Array, at: number): [value: number, next: number] {
  let value = bytes[at] & 0x7f;
  while (bytes[at++] & 0x80) value = (value + 1) * 128 + (bytes[at] & 0x7f);
  return [value, at];
}

/** The entries of an index of version 2, 3 or 4. It only notes where each one lies, and decodes those asked for. */
export class IndexEntries {
  readonly #view: DataView;
  readonly #starts: number[] = [];
  readonly #nameStarts: number[] = [];
  readonly #nameEnds: number[] = [];
  #names: Uint8Array;

  constructor(private readonly bytes: Uint8Array, private readonly idBytes: number) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const version = this.#view.getUint32(4);
    if (decoder.decode(bytes.subarray(0, 4)) !== "DIRC" || version < 2 || version > 4) {
      throw new Error("this is no git index of version 2 to 4");
    }
    this.#names = version === 4 ? new Uint8Array(bytes.length) : bytes;
    for (let left = this.#view.getUint32(8), at = HEADER; left > 0; left--) {
      const flags = this.#view.getUint16(at + STAT_BYTES + idBytes);
      const name = at + STAT_BYTES + idBytes + (flags & EXTENDED ? 4 : 2);
      this.#starts.push(at);
      at = version === 4 ? this.#expandName(name) : this.#noteName(at, name, flags & NAME_LENGTH);
    }
  }

  /** The entry for a path from the checkout's root. */
  find(path: string): IndexEntry | undefined {
    const entry = this.#firstFrom(path);
    return entry?.path === path ? entry : undefined;
  }

  /** Whether any entry lies beneath a folder. */
  holds(folder: string): boolean {
    return !!this.#firstFrom(`${folder}/`)?.path.startsWith(`${folder}/`);
  }

  /** Every entry, in git's order. A path in conflict comes more than once. */
  all(): IndexEntry[] {
    return this.#starts.map((_, position) => this.#entry(position));
  }

  #firstFrom(path: string): IndexEntry | undefined {
    const key = encoder.encode(path);
    let [low, high] = [0, this.#starts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#compare(middle, key) < 0) low = middle + 1;
      else high = middle;
    }
    return low < this.#starts.length ? this.#entry(low) : undefined;
  }

  #noteName(entry: number, name: number, length: number): number {
    const end = length < NAME_LENGTH ? name + length : this.bytes.indexOf(0, name);
    if (end < 0) throw new Error("the git index is cut short");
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
    if (end < 0 || shared < 0) throw new Error("the git index is damaged");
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

  #compare(position: number, key: Uint8Array): number {
    const start = this.#nameStarts[position];
    const length = this.#nameEnds[position] - start;
    for (let at = 0; at < length && at < key.length; at++) {
      if (this.#names[start + at] !== key[at]) return this.#names[start + at] - key[at];
    }
    return length - key.length;
  }

  #entry(position: number): IndexEntry {
    const start = this.#starts[position];
    const field = (index: number): number => this.#view.getUint32(start + 4 * index);
    const time = (index: number): number => field(index) * 1000 + Math.floor(field(index + 1) / 1e6);
    const flagsAt = start + STAT_BYTES + this.idBytes;
    const flags = this.#view.getUint16(flagsAt);
    return {
      path: decoder.decode(this.#names.subarray(this.#nameStarts[position], this.#nameEnds[position])),
      id: this.bytes.subarray(start + STAT_BYTES, flagsAt).toHex(),
      changed: time(0),
      modified: time(2),
      inode: field(5),
      mode: field(6),
      size: field(9),
      placeholder: !!(flags & STAGE || (flags & EXTENDED && this.#view.getUint16(flagsAt + 2) & INTENT_TO_ADD)),
    };
  }
}

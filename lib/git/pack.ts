// The formats are git's own: https://git-scm.com/docs/gitformat-pack
import type { RawFiles } from "../host/raw-files.ts";
import { readOffset } from "./offset.ts";

/** A commit, tree, blob or tag. */
export interface GitObject {
  type: string;
  bytes: Uint8Array;
}

/** Unpacks the zlib stream at the start of some bytes. */
export type Inflate = (bytes: Uint8Array) => Uint8Array;

const TYPES = ["", "commit", "tree", "blob", "tag"];
const [OFFSET_DELTA, ID_DELTA] = [6, 7];
const FAN_OUT = 8;
const IDS = FAN_OUT + 256 * 4;

function readAt(file: Deno.FsFile, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  file.seekSync(position, Deno.SeekMode.Start);
  let filled = 0;
  for (let read; filled < length && (read = file.readSync(bytes.subarray(filled)));) filled += read;
  return bytes.subarray(0, filled);
}

/** A size in groups of seven bits, lowest first, of which the first byte holds only `firstBits`. */
function readSize(bytes: Uint8Array, at: number, firstBits = 7): [size: number, next: number] {
  let size = bytes[at] % 2 ** firstBits;
  for (let shift = firstBits; bytes[at++] & 0x80; shift += 7) size += (bytes[at] & 0x7f) * 2 ** shift;
  return [size, at];
}

function applyDelta({ type, bytes: base }: GitObject, delta: Uint8Array): GitObject {
  let [size, at] = readSize(delta, readSize(delta, 0)[1]);
  const bytes = new Uint8Array(size);
  const field = (present: number, width: number): number => {
    let value = 0;
    for (let byte = 0; byte < width; byte++) if (present & (1 << byte)) value += delta[at++] * 256 ** byte;
    return value;
  };
  for (let filled = 0; at < delta.length;) {
    const order = delta[at++];
    const from = order & 0x80 ? field(order, 4) : undefined;
    const piece = from === undefined
      ? delta.subarray(at, at += order)
      : base.subarray(from, from + (field(order >> 4, 3) || 0x10000));
    bytes.set(piece, filled);
    filled += piece.length;
  }
  return { type, bytes };
}

/** A pack file with its index of version 2. Both are read in small parts, as they can be very large. */
export class Pack {
  readonly #index: Deno.FsFile;
  #data: Deno.FsFile | undefined;

  /** `stem` is the path without `.idx` or `.pack`. */
  constructor(
    private readonly raw: RawFiles,
    private readonly stem: string,
    private readonly idBytes: number,
    private readonly inflate: Inflate,
  ) {
    this.#index = raw.open(`${stem}.idx`);
  }

  close(): void {
    this.#index.close();
    this.#data?.close();
  }

  /** The object whose id begins with these hex digits. */
  read(prefix: string): GitObject | undefined {
    const first = parseInt(prefix.slice(0, 2), 16);
    let [low, high] = [first ? this.#number(FAN_OUT + 4 * first - 4) : 0, this.#number(FAN_OUT + 4 * first)];
    while (low < high) {
      const middle = (low + high) >> 1;
      const id = readAt(this.#index, IDS + middle * this.idBytes, this.idBytes).toHex();
      if (id.startsWith(prefix)) return this.#objectAt(this.#offsetOf(middle));
      if (id < prefix) low = middle + 1;
      else high = middle;
    }
  }

  #number(position: number): number {
    return new DataView(readAt(this.#index, position, 4).buffer).getUint32(0);
  }

  #offsetOf(position: number): number {
    const count = this.#number(IDS - 4);
    const offsets = IDS + count * (this.idBytes + 4);
    const offset = this.#number(offsets + 4 * position);
    if (offset < 2 ** 31) return offset;
    const wide = offsets + 4 * count + 8 * (offset - 2 ** 31);
    return this.#number(wide) * 2 ** 32 + this.#number(wide + 4);
  }

  #objectAt(offset: number): GitObject | undefined {
    const data = this.#data ??= this.raw.open(`${this.stem}.pack`);
    const head = readAt(data, offset, 64);
    const kind = (head[0] >> 4) & 7;
    const [size, at] = readSize(head, 0, 4);
    // The packed length is not recorded, but deflate never grows its input by more than this.
    const inflate = (from: number): Uint8Array => this.inflate(readAt(data, offset + from, size + (size >> 2) + 128));
    if (kind === ID_DELTA) {
      const base = this.read(head.subarray(at, at + this.idBytes).toHex());
      return base && applyDelta(base, inflate(at + this.idBytes));
    }
    if (kind !== OFFSET_DELTA) return { type: TYPES[kind], bytes: inflate(at) };
    const [distance, next] = readOffset(head, at);
    const base = this.#objectAt(offset - distance);
    return base && applyDelta(base, inflate(next));
  }
}

// The formats are git's own: https://git-scm.com/docs/index-format and https://git-scm.com/docs/bitmap-format
import { compareNames, type IndexEntry, type IndexRows } from "./index-entries.ts";
import type { IndexFile } from "./index-format.ts";

interface Row {
  name: Uint8Array;
  file: IndexFile;
  position: number;
}

/** The set bits of an EWAH bitmap, which must all be below `limit`, and the position after it. */
function readBitmap(view: DataView, start: number, limit: number): [bits: number[], next: number] {
  const end = start + 8 + 8 * view.getUint32(start + 4);
  const bits: number[] = [];
  const add = (bit: number): void => {
    if (bit >= limit) throw new Error("does not fit its shared index");
    bits.push(bit);
  };
  for (let at = start + 8, bit = 0; at < end;) {
    // A marker word gives a run of words whose bits are all equal, and how many literal words follow it.
    const marker = view.getBigUint64(at);
    const runEnd = bit + 64 * Number((marker >> 1n) & 0xffffffffn);
    while (marker & 1n && bit < runEnd) add(bit++);
    bit = runEnd;
    at += 8;
    for (let literals = Number(marker >> 33n); literals > 0; literals--, at += 8, bit += 64) {
      for (let word = view.getBigUint64(at), offset = 0; word; word >>= 1n, offset++) if (word & 1n) add(bit + offset);
    }
  }
  return [bits, end + 4];
}

/**
 * The entries of a split index: the shared file's, less the deleted, with some replaced, plus the added. `bitmaps` is
 * what the `link` extension holds after the shared file's id.
 */
export function mergeSplitIndex(own: IndexFile, shared: IndexFile, bitmaps: Uint8Array): IndexRows {
  const view = new DataView(bitmaps.buffer, bitmaps.byteOffset, bitmaps.length);
  const [deleted, next] = bitmaps.length ? readBitmap(view, 0, shared.length) : [[], 0];
  const [replaced] = bitmaps.length ? readBitmap(view, next, shared.length) : [[]];
  if (replaced.length > own.length) throw new Error("does not fit its shared index");
  const rowsOf = (file: IndexFile): Row[] =>
    Array.from({ length: file.length }, (_, position) => ({ name: file.name(position), file, position }));
  const entryOf = ({ name, file, position }: Row): IndexEntry => file.entry(position, name);

  // The replacements come first in the index, and have no names of their own.
  const base = rowsOf(shared);
  replaced.forEach((target, position) => base[target] = { name: base[target].name, file: own, position });
  const gone = new Set(deleted);
  const rows = base.filter((_, position) => !gone.has(position)).concat(rowsOf(own).slice(replaced.length))
    .sort((one, other) => compareNames(one.name, other.name) || entryOf(one).stage - entryOf(other).stage);
  return { length: rows.length, name: (position) => rows[position].name, entry: (position) => entryOf(rows[position]) };
}

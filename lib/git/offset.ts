/** A number in git's offset encoding, and the position after it. */
export function readOffset(bytes: Uint8Array, at: number): [value: number, next: number] {
  let value = bytes[at] & 0x7f;
  while (bytes[at++] & 0x80) value = (value + 1) * 128 + (bytes[at] & 0x7f);
  return [value, at];
}

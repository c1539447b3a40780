import { LimitError, LIMITS } from "../limits.ts";

/** All of standard input. Throws past the limit on an event's size. */
export function readStdin(): string {
  let buffer = new Uint8Array(16_384);
  let size = 0;
  for (let count; (count = Deno.stdin.readSync(buffer.subarray(size))) !== null;) {
    size += count;
    if (size > LIMITS.eventBytes) throw new LimitError(`the event is larger than ${LIMITS.eventBytes} bytes`);
    if (size < buffer.length) continue;
    const larger = new Uint8Array(Math.min(size * 4, LIMITS.eventBytes + 1));
    larger.set(buffer);
    buffer = larger;
  }
  return new TextDecoder().decode(buffer.subarray(0, size));
}

/** Writes all of a text. */
export function writeAll(stream: { writeSync(bytes: Uint8Array): number }, text: string): void {
  if (!text) return;
  const bytes = new TextEncoder().encode(text);
  for (let done = 0; done < bytes.length;) done += stream.writeSync(bytes.subarray(done));
}

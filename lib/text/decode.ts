/** Decodes a file as editors save them: UTF-8 or UTF-16, marked or not, else Windows-1252. Line ends become LF. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder("utf-16le").decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder("utf-16be").decode(bytes);
  }
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\uFFFD")) return text;
  // One stray byte does not make a UTF-8 file a Windows-1252 one.
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/\uFFFD/g) > count(/[\x80-\uFFFC]/g) && !isUtf8(bytes)
    ? new TextDecoder("windows-1252").decode(bytes)
    : text;
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

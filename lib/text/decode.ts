/** Decodes a file as editors save them: UTF-8 or UTF-16, marked or not, else Windows-1252. Line ends become LF. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");
}

/** The kind of UTF-16 that a file is in, marked or not, if it is in one. */
export function utf16Order([first, second]: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : undefined;
}

function decode(bytes: Uint8Array): string {
  const wide = utf16Order(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\uFFFD")) return text;
  // One stray byte does not make a UTF-8 file a Windows-1252 one.
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/\uFFFD/g) > count(/[\x80-\uFFFC]/g) && !isUtf8(bytes)
    ? new TextDecoder("windows-1252").decode(bytes)
    : text;
}

/** Whether the bytes are sound UTF-8. */
export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

import { isUtf8, utf16Order } from "./decode.ts";

/** A file's text, from which the very same bytes can be made again. */
export interface Editable {
  /** With its byte-order mark and its line ends. In a code page, each byte stands for itself. */
  text: string;
  /** The bytes of a changed text. What was added must be ASCII. */
  encode(text: string): Uint8Array;
}

function utf16(bytes: Uint8Array, isLittle: boolean): Editable {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const units = Array.from(
    { length: bytes.length >> 1 },
    (_, at) => String.fromCharCode(view.getUint16(at * 2, isLittle)),
  );
  const encode = (text: string): Uint8Array => {
    const out = new DataView(new ArrayBuffer(text.length * 2));
    for (let at = 0; at < text.length; at++) out.setUint16(at * 2, text.charCodeAt(at), isLittle);
    return new Uint8Array(out.buffer);
  };
  return { text: units.join(""), encode };
}

/** Opens bytes for a change that leaves all the others as they are, whatever their encoding. */
export function editable(bytes: Uint8Array): Editable {
  const wide = utf16Order(bytes);
  if (wide) return utf16(bytes, wide === "utf-16le");
  if (isUtf8(bytes)) {
    const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
    return { text, encode: (changed) => new TextEncoder().encode(changed) };
  }
  return {
    text: Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""),
    encode: (changed) => Uint8Array.from(changed, (char) => char.charCodeAt(0)),
  };
}

// As much of Protocol Buffers as an OTLP log request and its answer need. The official encoder needs Node, and is large.

/** The fields of a message, by their name in OTLP's JSON: the number, and the type or the inner message. */
export interface Message {
  [name: string]: readonly [number, "string" | "varint" | "fixed64" | Message];
}

const [VARINT, FIXED64, BYTES, FIXED32] = [0, 1, 2, 5];

function varint(value: number): number[] {
  return value < 128 ? [value] : [value % 128 + 128, ...varint(Math.floor(value / 128))];
}

function field([number, type]: Message[string], value: unknown): number[] {
  if (type === "varint") return [...varint(number * 8 + VARINT), ...varint(Number(value))];
  if (type === "fixed64") {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setBigUint64(0, BigInt(String(value)), true);
    return [...varint(number * 8 + FIXED64), ...bytes];
  }
  const bytes = type === "string" ? new TextEncoder().encode(String(value)) : encode(type, value as object);
  return [...varint(number * 8 + BYTES), ...varint(bytes.length), ...bytes];
}

/** The bytes of a value. A list is a repeated field. */
export function encode(message: Message, value: object): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(
    Object.entries(value).flatMap(([name, items]) => [items ?? []].flat().flatMap((one) => field(message[name], one))),
  );
}

/** The value in some bytes. Unknown fields are passed over, and bytes that are cut short give what came before. */
export function decode(message: Message, bytes: Uint8Array): Record<string, unknown> {
  const value: Record<string, unknown> = {};
  let at = 0;
  const readVarint = (): number => {
    let sum = 0;
    for (let scale = 1; at < bytes.length; scale *= 128) {
      sum += bytes[at] % 128 * scale;
      if (bytes[at++] < 128) break;
    }
    return sum;
  };
  while (at < bytes.length) {
    const tag = readVarint();
    const [name, [, type] = []] = Object.entries(message).find(([, [number]]) => number === Math.floor(tag / 8)) ?? [];
    const number = { [FIXED64]: 8, [FIXED32]: 4 }[tag % 8] ?? readVarint();
    const inner = bytes.subarray(at, at += tag % 8 === VARINT ? 0 : number);
    if (name && type === "varint") value[name] = number;
    else if (name && type === "string") value[name] = new TextDecoder().decode(inner);
    else if (name && typeof type === "object") value[name] = decode(type, inner);
  }
  return value;
}

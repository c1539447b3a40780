import { attempt, type Files } from "../../host/files.ts";
import { type JsonObject, parseObject } from "../../text/json.ts";

// What is sought is among the last lines, but one line can hold a command's whole output.
const TAIL_SIZES = [32_768, 4_194_304];

function tailOf(files: Files, path: string, from: number, size: number): string {
  const file = files.raw.open(path);
  try {
    const bytes = new Uint8Array(size - from);
    file.seekSync(from, Deno.SeekMode.Start);
    let done = 0;
    for (let count; done < bytes.length && (count = file.readSync(bytes.subarray(done)));) done += count;
    return new TextDecoder().decode(bytes.subarray(0, done));
  } finally {
    file.close();
  }
}

/** What `pick` first finds, going back from the end of a JSON Lines file through the lines that hold `hint`. */
export function lastIn<T>(
  files: Files,
  path: string,
  hint: string,
  pick: (entry: JsonObject) => T | undefined,
): T | undefined {
  const stat = path ? files.stat(path) : undefined;
  if (stat?.kind !== "file") return undefined;
  for (const size of TAIL_SIZES) {
    const text = attempt(() => tailOf(files, path, Math.max(0, stat.size - size), stat.size)) ?? "";
    for (const line of text.split("\n").reverse()) {
      const found = line.includes(hint) ? pick(parseObject(line) ?? {}) : undefined;
      if (found !== undefined) return found;
    }
    if (size >= stat.size) return undefined;
  }
}

import type { Files, FileStat } from "../../lib/host/files.ts";
import { isWithin } from "../../lib/paths/pattern.ts";

/** The disk, with every write kept in memory. The `hidden` folders seem to hold only what is written to them. */
export function withWritesInMemory(disk: Files, hidden: ReadonlySet<string>): Files {
  const written = new Map<string, string>();
  const isInMemory = (path: string): boolean =>
    written.has(path) || hidden.values().some((folder) => isWithin(path, folder));
  const statOf = (text: string | undefined): FileStat | undefined =>
    text === undefined ? undefined : { kind: "file", size: text.length, modified: Date.now(), executable: false };
  return {
    ...disk,
    stat: (path) => isInMemory(path) ? statOf(written.get(path)) : disk.stat(path),
    list: (folder) => isInMemory(folder) ? [] : disk.list(folder),
    read: (path, maxBytes) => isInMemory(path) ? written.get(path) : disk.read(path, maxBytes),
    write(path, content) {
      written.set(path, typeof content === "string" ? content : new TextDecoder().decode(content));
    },
    append: (path, text) => void written.set(path, (written.get(path) ?? "") + text),
    remove: (path) => void written.delete(path),
    removeTree() {},
    makeFolder() {},
    locked: (_, action) => action(),
  };
}

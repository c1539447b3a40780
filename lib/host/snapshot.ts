import type { Files } from "./files.ts";

function remembered<T>(look: (path: string) => T): (path: string) => T {
  const seen = new Map<string, T>();
  return (path) => {
    if (!seen.has(path)) seen.set(path, look(path));
    return seen.get(path) as T;
  };
}

/** The disk for work that changes nothing on it: each path is looked at once, however often it is asked about. */
export function snapshotOf(files: Files): Files {
  const { stat, list, readLink, realPath } = files;
  const read = remembered(files.read);
  return {
    ...files,
    stat: remembered(stat),
    list: remembered(list),
    readLink: remembered(readLink),
    realPath: remembered(realPath),
    raw: { ...files.raw, inode: remembered(files.raw.inode) },
    read: (path, maxBytes) => maxBytes === undefined ? read(path) : files.read(path, maxBytes),
  };
}

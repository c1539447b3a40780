import type { Files } from "../host/files.ts";

/** Paths beneath a folder, nearest first, up to `limit`. It enters no symlink and no folder that `skip` names. */
export function walkTree(files: Files, root: string, limit: number, skip: (name: string) => boolean): string[] {
  const found: string[] = [];
  for (const folders = [root]; folders.length && found.length < limit;) {
    const folder = folders.shift() ?? root;
    for (const entry of files.list(folder)) {
      const path = `${folder === "/" ? "" : folder}/${entry.name}`;
      found.push(path);
      if (entry.isDirectory && !skip(entry.name)) folders.push(path);
    }
  }
  return found.slice(0, limit);
}

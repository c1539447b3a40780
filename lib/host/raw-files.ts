/** What is at a path itself: a link is not followed. Times are in milliseconds. */
export interface Inode {
  kind: "file" | "folder" | "link" | "other";
  size: number;
  /** The permission bits. */
  mode: number;
  modified: number;
  changed: number;
  number: number;
  /** How many hard links it has. */
  names: number;
}

/** The disk byte for byte, with links and modes as they are. Only `inode` never throws. */
export interface RawFiles {
  inode(path: string): Inode | undefined;
  bytes(path: string): Uint8Array<ArrayBuffer>;
  /** Opens a file to read parts of it. The caller closes it. */
  open(path: string): Deno.FsFile;
  /** Writes in place, and sets the mode. */
  put(path: string, bytes: Uint8Array, mode: number): void;
  /** The same, a part at a time. The mode is set only for a new file. */
  putChunks(path: string, chunks: Iterable<Uint8Array>, mode: number): void;
  makeFolder(path: string, mode: number): void;
  rename(from: string, to: string): void;
  symlink(target: string, path: string): void;
  hardLink(existing: string, path: string): void;
  chmod(path: string, mode: number): void;
}

function kindOf(info: Deno.FileInfo): Inode["kind"] {
  if (info.isSymlink) return "link";
  if (info.isFile) return "file";
  return info.isDirectory ? "folder" : "other";
}

function inode(path: string): Inode | undefined {
  try {
    const info = Deno.lstatSync(path);
    return {
      kind: kindOf(info),
      size: info.size,
      mode: (info.mode ?? 0) & 0o7777,
      modified: info.mtime?.getTime() ?? 0,
      changed: info.ctime?.getTime() ?? 0,
      number: info.ino ?? 0,
      names: info.nlink ?? 1,
    };
  } catch {
    return undefined;
  }
}

function putChunks(path: string, chunks: Iterable<Uint8Array>, mode: number): void {
  using file = Deno.openSync(path, { write: true, create: true, truncate: true, mode });
  for (const chunk of chunks) {
    for (let written = 0; written < chunk.length;) written += file.writeSync(chunk.subarray(written));
  }
}

/** The real disk. */
export const rawDisk: RawFiles = {
  inode,
  putChunks,
  bytes: (path) => Deno.readFileSync(path),
  open: (path) => Deno.openSync(path),
  put: (path, bytes, mode) => Deno.writeFileSync(path, bytes, { mode }),
  makeFolder: (path, mode) => Deno.mkdirSync(path, { recursive: true, mode }),
  rename: (from, to) => Deno.renameSync(from, to),
  symlink: (target, path) => Deno.symlinkSync(target, path),
  hardLink: (existing, path) => Deno.linkSync(existing, path),
  chmod: (path, mode) => Deno.chmodSync(path, mode),
};

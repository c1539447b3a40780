import { dirname } from "@std/path";
import { decodeText } from "../text/decode.ts";
import { rawDisk, type RawFiles } from "./raw-files.ts";

/** What is at a path. */
export interface FileStat {
  kind: "file" | "folder" | "other";
  size: number;
  modified: number;
  executable: boolean;
}

/** The disk. Looking (`stat`, `list`, `readLink`) never throws; reading and writing do. */
export interface Files {
  stat(path: string): FileStat | undefined;
  list(folder: string): Deno.DirEntry[];
  readLink(path: string): string | undefined;
  realPath(path: string): string | undefined;
  /** The decoded text, or undefined only if there is no such file. */
  read(path: string, maxBytes?: number): string | undefined;
  /** Replaces a file atomically, making its folder if need be. */
  write(path: string, content: string | Uint8Array, mode?: number): void;
  append(path: string, text: string): void;
  remove(path: string): void;
  /** Removes a folder and all that it holds. */
  removeTree(path: string): void;
  makeFolder(path: string): void;
  /** Runs `action` under an exclusive lock, which the system frees if the process dies. */
  locked<T>(lockPath: string, action: () => T): T;
  raw: RawFiles;
}

const LOCK_WAIT_MS = 5000;
const MAX_READ_BYTES = 64 * 1024 * 1024;

/** The result of a look at the disk, or undefined if it fails. */
export function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

function stat(path: string): FileStat | undefined {
  const info = attempt(() => Deno.statSync(path));
  return info && {
    kind: info.isFile ? "file" : info.isDirectory ? "folder" : "other",
    size: info.size,
    modified: info.mtime?.getTime() ?? 0,
    executable: ((info.mode ?? 0) & 0o111) !== 0,
  };
}

function read(path: string, maxBytes: number = MAX_READ_BYTES): string | undefined {
  try {
    const info = Deno.statSync(path);
    // A pipe would block the read for ever.
    if (!info.isFile) throw new Error(`${path} is not a regular file`);
    if (info.size > maxBytes) throw new Error(`${path} is larger than ${maxBytes} bytes`);
    return decodeText(Deno.readFileSync(path));
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return undefined;
    throw error;
  }
}

function makeFolder(path: string): void {
  Deno.mkdirSync(path, { recursive: true });
}

function write(path: string, content: string | Uint8Array, mode?: number): void {
  const target = attempt(() => Deno.realPathSync(path)) ?? path;
  makeFolder(dirname(target));
  const draft = `${target}.${Deno.pid}.tmp`;
  try {
    Deno.writeFileSync(draft, typeof content === "string" ? new TextEncoder().encode(content) : content);
    const keptMode = mode ?? attempt(() => Deno.statSync(target).mode);
    if (keptMode) Deno.chmodSync(draft, keptMode & 0o777);
    Deno.renameSync(draft, target);
  } catch (error) {
    attempt(() => Deno.removeSync(draft));
    throw error;
  }
}

function remove(path: string, recursive: boolean): void {
  try {
    Deno.removeSync(path, { recursive });
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

/** Runs `action` under an exclusive lock on an open file, and closes the file. */
export function underLock<T>(file: Deno.FsFile, path: string, action: () => T): T {
  try {
    const deadline = Date.now() + LOCK_WAIT_MS;
    while (!file.tryLockSync(true)) {
      if (Date.now() > deadline) throw new Error(`another process holds ${path}`);
      pause(3);
    }
    return action();
  } finally {
    file.close();
  }
}

function locked<T>(lockPath: string, action: () => T): T {
  makeFolder(dirname(lockPath));
  return underLock(Deno.openSync(lockPath, { create: true, write: true }), lockPath, action);
}

/** The real disk. */
export const diskFiles: Files = {
  stat,
  read,
  write,
  locked,
  makeFolder,
  raw: rawDisk,
  list: (folder) => attempt(() => [...Deno.readDirSync(folder)]) ?? [],
  readLink: (path) => attempt(() => Deno.readLinkSync(path)),
  realPath: (path) => attempt(() => Deno.realPathSync(path)),
  append(path, text) {
    makeFolder(dirname(path));
    Deno.writeTextFileSync(path, text, { append: true });
  },
  remove: (path) => remove(path, false),
  removeTree: (path) => remove(path, true),
};

/** Waits without giving way, for code that waits on the disk and cannot await. */
export function pause(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

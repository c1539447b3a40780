/** Content in the store, under the SHA-256 of its copy. The sweep expects `copy` straight after `size`. */
export interface Copy {
  size: number;
  copy: string;
  /** It holds a secret, or may, so its copy is encrypted. */
  sealed?: boolean;
}

/** A file whose content is in the store. */
export interface CopiedFile extends Copy {
  kind: "file";
  path: string;
  mode: number;
  /** Given only for a file with several hard links. */
  inode?: number;
}

/** A file that git holds, and that is therefore not copied. */
export interface GitFile {
  kind: "git";
  path: string;
  mode: number;
  size: number;
  root: string;
  gitDir: string;
  id: string;
  /** The blob has the file's very bytes. Release 0.2 noted neither this nor `lfs`, and went by size and times. */
  exact?: boolean;
  /** The blob is a pointer of Git LFS, and this is the file's SHA-256. */
  lfs?: string;
}

/** A path as it was before a call. */
export type Entry =
  | CopiedFile
  | GitFile
  | { kind: "link"; path: string; target: string }
  | { kind: "folder"; path: string; mode: number };

/** A path that was not kept, and why. */
export interface Omission {
  path: string;
  why: string;
}

/** A version of a file in git's index. */
export interface Staged {
  root: string;
  path: string;
  id: string;
  mode: number;
}

/** One of git's objects, and a checkout of its repository. */
export interface ObjectName {
  root: string;
  id: string;
  type: "blob" | "tree" | "commit";
}

/** A branch, and its last commit. */
export interface Branch {
  root: string;
  name: string;
  id: string;
}

/** What nothing in git points to after the call. */
export interface GitState {
  staged: Staged[];
  stashes: { root: string; id: string; message: string }[];
  /** Release 0.2 kept none. */
  branches?: Branch[];
}

/** All that was kept before one call. */
export interface KeptCall extends GitState {
  id: number;
  time: string;
  session: string;
  /** The call as people read it, redacted. */
  call: string;
  /** The main checkout at the time. Paths beneath it follow it, if it is moved. */
  repository: string;
  entries: Entry[];
  /** Copies of what the staged versions, stashes and branches consist of, in case git prunes it. Release 0.2 made none. */
  objects?: (ObjectName & Copy)[];
  omitted: Omission[];
  /** It is what a restore replaced. */
  byUndo?: boolean;
  /** When it was last restored in full. */
  restored?: string;
}

/** The same call, with its paths in the repository as it lies now. */
export function relocated(kept: KeptCall, repository: string): KeptCall {
  if (kept.repository === repository) return kept;
  const moved = (key: string, value: unknown): unknown =>
    /^(path|root|gitDir|repository)$/.test(key) && `${value}/`.startsWith(`${kept.repository}/`)
      ? repository + String(value).slice(kept.repository.length)
      : value;
  return JSON.parse(JSON.stringify(kept), moved);
}

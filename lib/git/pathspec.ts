/** A pathspec, parted into its path and what its magic says. */
export interface Pathspec {
  path: string;
  excludes: boolean;
  /** The path starts at the repository's root. */
  fromRoot: boolean;
  ignoresCase: boolean;
}

const MAGIC = /^:(?:\(([^)]*)\)|([/!^]*):?)/;

/** Reads a pathspec, with its magic in the long form or the short. */
export function parsePathspec(spec: string): Pathspec {
  const [magic = "", long = "", short = ""] = MAGIC.exec(spec) ?? [];
  return {
    path: spec.slice(magic.length),
    excludes: long.includes("exclude") || /[!^]/.test(short),
    fromRoot: long.includes("top") || short.includes("/"),
    ignoresCase: long.includes("icase"),
  };
}

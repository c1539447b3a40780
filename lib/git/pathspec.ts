// The syntax is git's own: https://git-scm.com/docs/gitglossary#def_pathspec

/** A pathspec, parted into its path and its magic. */
export interface Pathspec {
  path: string;
  /** The magic by its long names, such as `top`, `exclude` and `attr:binary`. */
  magic: Set<string>;
}

/** Git's options and variables that change how every pathspec is read. */
export type PathspecMode = "literal" | "glob" | "noglob" | "icase";

const MAGIC = /^:(?:\(([^)]*)\)|([/!^]*):?)/;
const SHORT_MAGIC: Record<string, string> = { "/": "top", "!": "exclude", "^": "exclude" };

/** Reads a pathspec, with its magic in the long form or the short. */
export function parsePathspec(spec: string, modes: readonly PathspecMode[] = []): Pathspec {
  const [lead = "", long = "", short = ""] = (modes.includes("literal") ? undefined : MAGIC.exec(spec)) ?? [];
  const magic = new Set([...long.split(",").filter(Boolean), ...[...short].map((sign) => SHORT_MAGIC[sign])]);
  if (modes.includes("literal") || (modes.includes("noglob") && !magic.has("glob"))) magic.add("literal");
  if (modes.includes("glob") && !magic.has("literal")) magic.add("glob");
  if (modes.includes("icase")) magic.add("icase");
  return { path: spec.slice(lead.length), magic };
}

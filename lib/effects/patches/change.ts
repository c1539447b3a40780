import type { Edit } from "../../event/action.ts";
import type { FileDetails } from "../analysis.ts";

/** What a patch does to one file. A new file has no `from`, and a deleted one no `to`. */
export interface FileChange {
  from?: string;
  to?: string;
  /** The old file stays, though the new one has another name. */
  copies?: boolean;
  hunks: Edit[];
}

/** Adds one line of a hunk, led by a space, `-` or `+`, to the change's last hunk. */
export function addLine({ hunks }: FileChange, line: string): void {
  if (!hunks.length) hunks.push(emptyHunk());
  const hunk = hunks[hunks.length - 1];
  if (line[0] !== "+") hunk.from += `${line.slice(1)}\n`;
  if (line[0] !== "-") hunk.to += `${line.slice(1)}\n`;
}

/** A hunk with no lines yet. */
export function emptyHunk(): Edit {
  return { from: "", to: "", all: false };
}

/** The change that undoes this one. */
export function reversed({ from, to, hunks }: FileChange): FileChange {
  return { from: to, to: from, hunks: hunks.map((hunk) => ({ ...hunk, from: hunk.to, to: hunk.from })) };
}

/** Records the deletes and writes that changes amount to. */
export function touchChanged(
  changes: readonly FileChange[],
  touch: (kind: "write" | "delete", path: string, details: FileDetails) => void,
): void {
  for (const { from, to, copies, hunks } of changes) {
    if (from && from !== to && !copies) touch("delete", from, { moved: !!to });
    if (to) touch("write", to, from ? { edits: hunks } : { content: hunks.map((hunk) => hunk.to).join("") });
  }
}

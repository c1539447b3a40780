import { resolve } from "@std/path";
import { gitFolder } from "../effects/git-run.ts";
import type { Run } from "../effects/types.ts";
import { isKnown } from "../effects/unknown.ts";
import type { Files } from "../host/files.ts";

/** A git command that writes stored versions over files. */
export interface Checkout {
  pathspecs: readonly string[];
  /** The commit that they come from. Without one they come from the index, which then stays as it is. */
  revision?: string;
  /** Only the files are written, whatever the revision. */
  sparesIndex?: boolean;
}

// An empty list names the whole checkout. `:/` would not under `--literal-pathspecs`.
const EVERYTHING: string[] = [];

function checkout(run: Run, files: Files): Checkout | undefined {
  const { line } = run;
  const [, first, ...rest] = line.operands;
  if (line.has("--pathspec-from-file", "--patch") && !rest.length) return { pathspecs: EVERYTHING, revision: first };
  if (line.dashes === 1) return { pathspecs: line.operands.slice(1) };
  const isPath = first !== undefined && line.dashes === undefined &&
    (/^:|[*?[]/.test(first) || !isKnown(first) || !!files.raw.inode(resolve(gitFolder(run), first)));
  // Whether a word is a branch or a file is left open: read as both, it misses neither.
  if (rest.length) return { pathspecs: isPath ? [first, ...rest] : rest, revision: first };
  if (line.has("--force", "--merge")) return { pathspecs: EVERYTHING, revision: first ?? "HEAD" };
  return isPath && !line.has("-b", "-B") ? { pathspecs: [first] } : undefined;
}

function restore({ line }: Run): Checkout | undefined {
  if (line.has("--staged") && !line.has("--worktree")) return undefined;
  return {
    pathspecs: line.operands.length > 1 ? line.operands.slice(1) : EVERYTHING,
    revision: line.value("--source") ?? (line.has("--staged") ? "HEAD" : undefined),
    sparesIndex: !line.has("--staged"),
  };
}

/** What a run of git checks out over uncommitted work, if anything. */
export function checkoutOf(run: Run, files: Files): Checkout | undefined {
  const { line } = run;
  const [verb, ...operands] = line.operands;
  const whole = (forced: boolean, revision = "HEAD"): Checkout | undefined =>
    forced ? { pathspecs: EVERYTHING, revision } : undefined;
  switch (verb) {
    case "checkout":
      return checkout(run, files);
    case "restore":
      return restore(run);
    case "reset":
      return whole(line.has("--hard", "--merge"), operands[0]);
    case "switch":
      return whole(line.has("--force", "--discard-changes"), operands[0]);
    case "read-tree":
      return whole(line.has("-u") && line.has("--reset"), operands[0]);
    case "checkout-index":
      return line.has("--force") ? { pathspecs: operands.length ? operands : EVERYTHING } : undefined;
    case "rm":
      return line.has("--force") && !line.has("--cached") ? { pathspecs: operands, revision: "HEAD" } : undefined;
    default:
      // Giving up a merge or a rebase discards the conflicts that were resolved so far.
      return whole(line.has("--abort", "--skip"));
  }
}

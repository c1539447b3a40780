import { allChangesIn } from "../effects/mod.ts";
import type { FileEffect, Run } from "../effects/types.ts";
import { outputsIn } from "../effects/unknown.ts";
import type { Files } from "../host/files.ts";
import type { RuleContext } from "../rules/context.ts";

/** The steps of a call that can destroy something. */
export interface Dangers {
  changes: FileEffect[];
  gitRuns: Run[];
}

const WRITES_FILES = /^(checkout|restore)$/;
const FORCES = ["--force", "--hard", "--merge", "--reset", "--discard-changes", "--abort", "--skip"];

function mayDiscard({ family, remote, rehearsal, line }: Run): boolean {
  const [verb = "", action = ""] = line.operands;
  if (family !== "git" || remote || rehearsal) return false;
  if (verb === "branch") return line.has("-D") || (line.has("--delete") && line.has("--force"));
  return !/^(push|fetch|add|tag)$/.test(verb) &&
    (WRITES_FILES.test(verb) || verb === "clean" || (verb === "stash" && /^(drop|clear)$/.test(action)) ||
      line.has(...FORCES));
}

/** Git's checkouts are read from the run, as they spare most of what they name. */
function destroys({ appends, by }: FileEffect): boolean {
  return !appends && !by?.rehearsal && !(by?.family === "git" && WRITES_FILES.test(by.line.operands[0]));
}

/** Whether a path stands for the files that a search prints. */
export function isListed(path: string): boolean {
  return outputsIn(path).some((program) => /^(find|fd|e?grep|rg|ag|ls|git)$/.test(program));
}

/** Whether a path stands for one that is not UTF-8. A folder's listing has U+FFFD in place of the stray bytes. */
export function isMisnamed(files: Files, path: string): boolean {
  const stray = path.indexOf("\uFFFD");
  if (stray < 0) return false;
  const folder = path.slice(0, path.lastIndexOf("/", stray) + 1);
  const [name] = path.slice(folder.length).split("/");
  return !files.raw.inode(folder + name) && files.list(folder).some((entry) => entry.name === name);
}

/** The steps of a call that can destroy something; undefined if none can. */
export function dangersIn({ effects, files, policy }: RuleContext): Dangers | undefined {
  const isWanted = ({ edits, by }: FileEffect): boolean => !edits || !!by || policy.settings("undo").edits;
  const changes = allChangesIn(effects).filter((change) => destroys(change) && isWanted(change));
  const gitRuns = effects.filter((effect) => effect.kind === "run").filter(mayDiscard);
  const isThere = ({ path, spelled }: FileEffect): boolean =>
    isListed(path) || !!files.raw.inode(path) || isMisnamed(files, path) ||
    (spelled !== path && !!files.raw.inode(spelled));
  return gitRuns.length || changes.some(isThere) ? { changes, gitRuns } : undefined;
}

import { dirname } from "@std/path";
import type { FileEffect } from "../../effects/types.ts";
import { isKnown } from "../../effects/unknown.ts";
import { isBlob, looksUnchanged, readIndex } from "../../git/index-file.ts";
import { findRepository } from "../../git/repository.ts";
import type { Files } from "../../host/files.ts";
import { displayPath, isWithin } from "../../paths/pattern.ts";
import { walkTree } from "../../paths/walk.ts";
import { counted } from "../../text/format.ts";
import type { Explanation } from "../context.ts";
import { matches } from "../match.ts";

const [MOST_DELETES, MOST_ENTRIES, LARGEST_COMPARED] = [200, 5000, 1024 * 1024];

/** How many files a delete takes, and how many of them git could not bring back as they are. */
interface Tally {
  files: number;
  untracked: number;
  changed: number;
}

/** Adds what lies at and beneath a path to a tally. False if there is too much to count. */
async function count(path: string, files: Files, tally: Tally): Promise<boolean> {
  const room = MOST_ENTRIES - tally.files;
  const inside = files.raw.inode(path)?.kind === "folder" ? walkTree(files, path, room, () => false) : [];
  if (inside.length >= room) return false;
  // A repository inside the folder goes with it, so only the one around it counts.
  const repository = findRepository(files, dirname(path));
  const index = repository && readIndex(files, repository);
  if (index?.unreadable) throw new Error(`the index ${index.unreadable}`);
  for (const file of [path, ...inside]) {
    const inode = files.raw.inode(file);
    if (!inode || inode.kind === "folder") continue;
    tally.files++;
    const entry = repository && index?.entries.find(file.slice(repository.root.length + 1));
    if (!index || !entry || entry.placeholder) tally.untracked++;
    else if (inode.kind === "file" && !looksUnchanged(inode, entry, index)) {
      const isSame = inode.size > LARGEST_COMPARED
        ? inode.size === entry.size && inode.modified === entry.modified
        : await isBlob(entry.id, files.raw.bytes(file));
      if (!isSame) tally.changed++;
    }
  }
  return true;
}

function inWords({ files, untracked, changed }: Tally): string {
  if (untracked === files) return `${counted(files, "file")}, ${files > 1 ? "none of them" : "not"} in git`;
  const risks = [untracked && `${untracked} of them not in git`, changed && `${changed} with uncommitted changes`];
  return `${counted(files, "file")}, ${risks.filter(Boolean).join(" and ") || "all in git as they are"}`;
}

/** What all the recursive deletes that a call is asked about would take. */
const deletedFiles: Explanation = async (_, context) => {
  const { effects, policy, files, place } = context;
  const rule = policy.rules.get("fs.recursive-delete");
  const all = effects.filter((effect): effect is FileEffect => effect.kind === "delete");
  if (!rule || all.length > MOST_DELETES || all.some(({ moved }) => moved)) return undefined;
  const deletes = all.filter((effect) => matches(rule, effect, context));
  if (deletes.some(({ partial, remote, path }) => partial || remote || !isKnown(path))) return undefined;
  const paths = [...new Set(deletes.map(({ path }) => path))];
  const roots = paths.filter((path) => !paths.some((other) => other.length < path.length && isWithin(path, other)));
  if (!roots.length) return undefined;
  const what = displayPath(roots[0], place) + (roots.length > 1 ? ` and ${counted(roots.length - 1, "other")}` : "");
  const tally = { files: 0, untracked: 0, changed: 0 };
  for (const root of roots) {
    if (!await count(root, files, tally)) return `This deletes ${what}: ${MOST_ENTRIES} or more files and folders.`;
  }
  return `This deletes ${what}: ${tally.files ? inWords(tally) : "no file is there now"}.`;
};

/** Reasons that say what a delete would lose. */
export const DELETE_EXPLANATIONS = { "deleted-files": deletedFiles };

import { dirname, resolve } from "@std/path";
import { selectedBy } from "../effects/git-pathspecs.ts";
import { gitFolder } from "../effects/git-run.ts";
import type { Run } from "../effects/types.ts";
import { isKnown } from "../effects/unknown.ts";
import { Commits } from "../git/commits.ts";
import { readIndex } from "../git/index-file.ts";
import type { Repository } from "../git/repository.ts";
import type { Files } from "../host/files.ts";
import { isWithin } from "../paths/pattern.ts";
import type { Surroundings } from "../place/place.ts";
import { holdsBlob, isAsStaged } from "./compare.ts";
import { isMisnamed } from "./dangers.ts";
import type { Checkout } from "./git-checkouts.ts";
import type { Staged } from "./record.ts";
import type { Threat } from "./threats.ts";

/** The file or link at a path, or the one that stands where a folder above it must be. */
function fileInTheWay(files: Files, path: string): string | undefined {
  const kind = files.raw.inode(path)?.kind;
  if (!kind) return fileInTheWay(files, dirname(path));
  return kind === "folder" ? undefined : path;
}

/** The files and staged versions that a checkout destroys. */
export async function overwritten(
  { pathspecs, revision, sparesIndex }: Checkout,
  run: Run,
  repository: Repository,
  { files, env }: Surroundings,
): Promise<{ threats: Threat[]; staged: Staged[] }> {
  const threats: Threat[] = [];
  const staged: Staged[] = [];
  const { root } = repository;
  const { has: isNamed, starts } = selectedBy(run, pathspecs, root, env);
  const index = readIndex(files, repository);
  const commits = revision ? await Commits.open(files, repository) : undefined;
  const isOnTheWay = (folder: string): boolean =>
    starts.some((start) => isWithin(folder, start) || isWithin(start, folder));
  const filesAt = (commit: string): Map<string, string> | undefined =>
    commits?.filesAt(commit, (folder) => isOnTheWay(`${root}/${folder}`));
  const committed = filesAt("HEAD");
  const target = revision === "HEAD" ? committed : filesAt(revision ?? "");
  const arriving = new Set(target?.keys());
  commits?.close();
  for (const entry of index?.entries.all() ?? []) {
    const { id, mode, placeholder } = entry;
    const path = `${root}/${entry.path}`;
    arriving.delete(entry.path);
    if (!index || !isNamed(path)) continue;
    if (isMisnamed(files, path)) {
      // Whether it has changed cannot be seen, so it is only noted.
      threats.push({ path, optional: true });
      continue;
    }
    const onlyStaged = !!revision && !sparesIndex && committed?.get(entry.path) !== id;
    if (onlyStaged && !placeholder) staged.push({ root, path, id, mode });
    const inode = files.raw.inode(path);
    if (!inode || inode.kind === "folder") continue;
    if (onlyStaged || !await isAsStaged(files, path, inode, entry, index)) {
      threats.push({ path, despiteGit: true });
    } else if (target && target.get(entry.path) !== id && !await holdsBlob(files, path, inode, id)) {
      // Git sees no change, yet it lacks what a filter left out, such as a notebook's outputs.
      threats.push({ path, despiteGit: true, optional: true });
    }
  }
  // Where the index lists no files, any that is named may be tracked.
  for (const folder of index?.entries.unlisted ?? []) {
    const enters = (inner: string): boolean => !inner.endsWith("/.git") && isOnTheWay(inner);
    threats.push({
      path: resolve(root, folder),
      deep: true,
      despiteGit: true,
      only: { enters, takes: isNamed },
    });
  }
  // An untracked file gives way to the one that the commit has in its place.
  for (const path of [...arriving].map((one) => `${root}/${one}`).filter(isNamed)) {
    threats.push({ path, deep: true, despiteGit: true });
  }
  // The commit may be one that cannot be read, or that an earlier step fetches.
  for (const path of pathspecs.filter(isKnown).map((spec) => resolve(gitFolder(run), spec))) {
    const found = fileInTheWay(files, path);
    if (found && (found !== path || (revision && !index?.entries.find(path.slice(root.length + 1))))) {
      threats.push({ path: found, despiteGit: true });
    }
  }
  return { threats, staged };
}

import type { GitSurroundings } from "./config-sources.ts";
import { gitIgnores } from "./ignored.ts";
import { readIndex } from "./index-file.ts";
import { findRepository } from "./repository.ts";

/** What git makes of a file or folder. A folder is tracked if anything in it is. Undefined outside a repository. */
export function standingOf(
  path: string,
  isFolder: boolean,
  where: GitSurroundings,
): "tracked" | "ignored" | "untracked" | undefined {
  const repository = findRepository(where.files, path);
  if (!repository) return undefined;
  const entries = readIndex(where.files, repository)?.entries;
  const name = path.slice(repository.root.length + 1);
  if (!name || entries?.mayTrack(name) || entries?.holds(name)) return "tracked";
  return gitIgnores(where, repository)(path, isFolder) ? "ignored" : "untracked";
}

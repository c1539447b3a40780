// The local layer: one person's own policy for a repository, which git must never hold.
import { basename, dirname } from "@std/path";
import { readIndex } from "../git/index-file.ts";
import { findRepository } from "../git/repository.ts";
import type { Files } from "../host/files.ts";
import { isWithin } from "../paths/pattern.ts";

/** Where it may lie, from a project's root. */
export const LOCAL_POLICY_FILES = [".claude/belay.local.yaml", ".claude/belay.local.yml"] as const;

/** Both names in one pattern of git's, from the folder that holds them. */
export const LOCAL_POLICY_PATTERN = "belay.local.y*ml";

/** Why a local policy is refused, if it is. One that git tracks may have come from anybody, with a pull. */
export function refusalOfLocal(files: Files, file: string): string | undefined {
  const folder = files.realPath(dirname(file)) ?? dirname(file);
  const repository = findRepository(files, folder);
  const index = repository && readIndex(files, repository);
  if (!repository || !index) return undefined;
  if (index.unreadable) return `git's index ${index.unreadable}, so Belay cannot tell whether the file is committed.`;
  const names = [`${folder}/${basename(file)}`, files.realPath(file) ?? file];
  const tracked = names.filter((path) => isWithin(path, repository.root))
    .map((path) => path.slice(repository.root.length + 1)).find((path) => index.entries.find(path));
  return tracked && `it is committed or staged. If it is your own, take it out of git: git rm --cached ${tracked}`;
}

/** Has git ignore local policies in all of a repository's checkouts, without a change to any file of the team's. */
export function excludeLocalPolicies(files: Files, folder: string): void {
  const repository = findRepository(files, folder);
  if (!repository) return;
  const [path, line] = [`${repository.commonDir}/info/exclude`, `**/.claude/${LOCAL_POLICY_PATTERN}`];
  const before = files.read(path) ?? "";
  if (!before.split(/\r?\n/).includes(line)) files.append(path, `${/[^\n]$/.test(before) ? "\n" : ""}${line}\n`);
}

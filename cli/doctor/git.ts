import { readGitConfig } from "../../lib/git/config.ts";
import { formatOf } from "../../lib/git/format.ts";
import { readIndex } from "../../lib/git/index-file.ts";
import { Refs } from "../../lib/git/refs.ts";
import { findRepository, type Repository } from "../../lib/git/repository.ts";
import type { Finding } from "../../lib/doctor-finding.ts";
import type { Files } from "../../lib/host/files.ts";
import type { Surroundings } from "../../lib/place/place.ts";
import { messageOf } from "../../lib/text/format.ts";

const COPIES = "undo copies the files that git would hold";

function unreadableRefs(files: Files, repository: Repository): string[] {
  try {
    new Refs(files, repository).branch();
    return [];
  } catch (error) {
    return [`${messageOf(error)}, so a push of the current branch counts as one to a protected branch`];
  }
}

function unreadableStorage(files: Files, repository: Repository): string[] {
  const { unknown } = formatOf(files, repository);
  if (unknown.length) return [`Belay does not know ${unknown.join(" or ")}, so ${COPIES}`];
  const fault = readIndex(files, repository)?.unreadable;
  return fault ? [`git's index ${fault}, so any file counts as tracked, and ${COPIES}`] : [];
}

/** What Belay cannot read of the project's repository, and what it assumes instead. */
export function checkGit(where: Surroundings): Finding[] {
  const { files, place } = where;
  const repository = findRepository(files, place.project);
  if (!repository) return [];
  const faults = [
    ...unreadableStorage(files, repository),
    ...unreadableRefs(files, repository),
    ...readGitConfig(where, repository).unknown.map((part) => `in git's config, Belay cannot make sense of ${part}`),
  ];
  const fix = "If `git status` works here, upgrade Belay. If not, mend what git reports.";
  const { refStorage, idBytes } = formatOf(files, repository);
  const fine = `config, index and refs can be read (${refStorage}, ${idBytes === 32 ? "SHA-256" : "SHA-1"})`;
  return faults.length
    ? faults.map((detail) => ({ status: "warn", check: "git", detail, fix }))
    : [{ status: "ok", check: "git", detail: fine }];
}

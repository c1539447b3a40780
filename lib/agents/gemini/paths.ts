// Gemini alters a file tool's path after the hook has seen it. These take the same steps.
import { basename, resolve } from "@std/path";
import { attempt, type Files } from "../../host/files.ts";
import { walkTree } from "../../paths/walk.ts";

/** The folder in which the session began, on the disk. */
export interface Folder {
  files: Files;
  cwd: string;
}

const MOST_ENTRIES = 20_000;

/** A leading `@` is dropped, unless there is something of that name. */
function withoutMention(typed: string, { files, cwd }: Folder): string {
  const path = typed.replaceAll("\0", "");
  if (!path.startsWith("@") || files.stat(resolve(cwd, path))) return path;
  const first = path.split(/[\\/]/)[0];
  return (first === "@" || !files.stat(resolve(cwd, first))) && path.replace(/^@[\\/]*/, "") || path;
}

function decoded(path: string): string {
  return resolve(attempt(() => decodeURIComponent(path)) ?? path);
}

/** The file that `read_file` or `write_file` opens. */
export function openedPath(typed: string, folder: Folder): string {
  return decoded(resolve(folder.cwd, withoutMention(typed, folder)));
}

/** The file that `replace` edits. If a relative path names none, it searches for one whose path ends so. */
export function editedPath(typed: string, folder: Folder): string {
  const { files, cwd } = folder;
  const direct = openedPath(typed, folder);
  if (typed.startsWith("/")) return direct;
  if (files.stat(direct)) return decoded(files.realPath(direct) ?? direct);
  const ending = withoutMention(typed, folder);
  const all = walkTree(files, cwd, MOST_ENTRIES, (name) => name === ".git" || name === "node_modules");
  const found = all.filter((path) =>
    basename(path) === basename(ending) && path.endsWith(ending.replaceAll("\\", "/"))
  );
  if (found.length === 1) return decoded(found[0]);
  if (!found.length && all.length < MOST_ENTRIES) return direct;
  throw new Error(`there is no file at ${JSON.stringify(typed)}, and several could be meant; give the whole path`);
}

import { askGit } from "../../git/query.ts";
import type { Context } from "../../hook/hook.ts";
import { matchesPath } from "../../paths/pattern.ts";
import { walkTree } from "../../paths/walk.ts";
import { sha256 } from "../../text/hash.ts";
import { USUAL_REPORTS } from "./coverage.ts";

// What hooks and test runs themselves write is no change to the work.
const NOT_WORK = ["./.claude/", "./tmp/", ".ccc-*", ".git/", ".coverage", ...USUAL_REPORTS];
const MOST_FILES = 100_000;

/** A hash of the name, size and time of each of the project's files. A commit does not change it; an edit by any means does. */
export async function fingerprint(context: Context): Promise<string> {
  const { files, place, policy } = context;
  const listed = await askGit(context, place.project, "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  const paths = listed?.split("\0").filter(Boolean).map((path) => `${place.project}/${path}`) ??
    walkTree(files, place.project, MOST_FILES, (name) => name === "node_modules" || name[0] === ".");
  const ignored = [
    ...NOT_WORK,
    ...listed === undefined ? policy.settings("bash-guard").regenerable : ["{node_modules,coverage}/"],
  ];
  const lines = paths.filter((path) => !matchesPath(ignored, path, place)).sort().flatMap((path) => {
    const found = files.stat(path);
    return found?.kind === "file" ? `${path}\0${found.size}\0${found.modified}` : [];
  });
  return await sha256(lines.join("\n"));
}

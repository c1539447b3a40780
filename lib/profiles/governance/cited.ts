import { basename, resolve } from "@std/path";
import { walkTree } from "../../paths/walk.ts";
import type { Workspace } from "../../rules/context.ts";
import { evidenceFolders } from "./variables.ts";

const MOST_WORDS = 100;
const MOST_FILES = 20_000;
const FILE_LIKE = /\/.|\.[a-z]\w*$|^[A-Z]\w*file$/i;
const NOT_SOURCE = /^(\.git|node_modules|\.venv|venv|target|vendor|worktrees)$/;

/** The file that a name stands for. A folder stands for none, unless it is for evidence and holds one. */
export function fileNamed(where: Workspace, name: string, orFolder = false): string | undefined {
  const { files, place } = where;
  const { folder, records } = evidenceFolders(where);
  return [...new Set([place.cwd, place.project, folder, records, place.repository])]
    .map((base) => resolve(base, name.replace(/^~(?=\/)/, () => place.home)))
    .flatMap((path) => [path, ...orFolder ? walkTree(files, path, 100, () => false) : []])
    .find((path) => files.stat(path)?.kind === "file");
}

/** The words of a text, without line numbers and the marks around them. A call such as `response.json()` is left out. */
export function citedWords(text: string, where: Workspace): string[] {
  const split = (part: string): string[] => part.match(/[^\s`"'()<>[\]{},;*|]+\(?/g) ?? [];
  let quotations = 0;
  return text.split(/[`"]([^`"\n]{1,300})[`"]/).flatMap((part, index) => {
    // A quoted path may hold spaces, so it is taken whole if it exists.
    const isPath = index % 2 && part.includes(" ") && FILE_LIKE.test(part) && quotations++ < MOST_WORDS &&
      fileNamed(where, part, true);
    return isPath ? [part] : split(part);
  }).filter((word) => !word.endsWith("(") && word.length < 500).map((word) =>
    word.replace(/[.:!?]+$/, "").replace(/(:|#L)\d[\d:L-]*$/, "")
  );
}

/** The files that some words name: by their path, or by the end of it, as people do. */
export function* filesAmong(words: readonly string[], where: Workspace): Generator<string> {
  const names = [...new Set(words)].filter((word) => FILE_LIKE.test(word) && !word.includes("://")).slice(
    0,
    MOST_WORDS,
  );
  const unfound: string[] = [];
  for (const name of names) {
    const path = fileNamed(where, name);
    if (path) yield path;
    else if (basename(name).includes(".")) unfound.push(`/${name}`);
  }
  if (!unfound.length) return;
  const tree = walkTree(where.files, where.place.project, MOST_FILES, (name) => NOT_SOURCE.test(name));
  yield* tree.filter((path) => unfound.some((end) => path.endsWith(end)) && where.files.stat(path)?.kind === "file");
}

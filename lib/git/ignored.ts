// The rules are git's own: https://git-scm.com/docs/gitignore
import { dirname, resolve } from "@std/path";
import { attempt } from "../host/files.ts";
import { matchesSegments } from "../paths/wildcard.ts";
import { readGitConfig } from "./config.ts";
import { expandHome, type GitSurroundings, xdgPath } from "./config-sources.ts";
import type { Repository } from "./repository.ts";

interface Line {
  /** The length of the path of the folder that it is relative to. */
  from: number;
  segments: string[];
  negated: boolean;
  foldersOnly: boolean;
}

function linesOf(text: string, folder: string): Line[] {
  return text.split(/\r?\n/).flatMap((line) => {
    const negated = line[0] === "!";
    const pattern = line.slice(Number(negated)).replace(/(?<![\\ ]) +$|(?<=\\ ) +$/, "");
    const segments = pattern.split("/").filter(Boolean);
    if (line[0] === "#" || !segments.length) return [];
    if (!pattern.slice(0, -1).includes("/")) segments.unshift("**");
    // A final `**` stands for what is inside a folder, and not for the folder.
    if (segments.at(-1) === "**") segments.push("*");
    return { from: folder.length, segments, negated, foldersOnly: pattern.endsWith("/") };
  });
}

/** Says whether git's ignore files cover an absolute path, tracked or not. Each of them is read once. */
export function gitIgnores(
  where: GitSurroundings,
  repository: Repository,
): (path: string, isFolder: boolean) => boolean {
  const { root, commonDir } = repository;
  const { files, env } = where;
  const config = readGitConfig(where, repository);
  // Git folds ASCII letters only.
  const fold = config.isTrue("core.ignoreCase")
    ? (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
    : (text: string): string => text;
  const read = (path: string, folder: string): Line[] => linesOf(fold(attempt(() => files.read(path)) ?? ""), folder);
  const excludesFile = expandHome(config.get("core.excludesFile") ?? xdgPath("ignore", env), env);
  const general = [resolve(root, excludesFile), `${commonDir}/info/exclude`].flatMap((path) => read(path, root));
  // Nothing inside an ignored folder can be taken back, so such a folder has no lines.
  const byFolder = new Map<string, Line[] | undefined>([[root, [...general, ...read(`${root}/.gitignore`, root)]]]);
  const linesIn = (folder: string): Line[] | undefined => {
    if (!byFolder.has(folder)) {
      const inherited = isIgnored(folder, true) ? undefined : linesIn(dirname(folder));
      byFolder.set(folder, inherited?.concat(read(`${folder}/.gitignore`, folder)));
    }
    return byFolder.get(folder);
  };
  const isIgnored = (path: string, isFolder: boolean): boolean => {
    if (!path.startsWith(`${root}/`)) return false;
    const lines = linesIn(dirname(path));
    const last = lines?.findLast(({ from, segments, foldersOnly }) =>
      (isFolder || !foldersOnly) && matchesSegments(segments, fold(path.slice(from + 1)).split("/"))
    );
    return !lines || (!!last && !last.negated);
  };
  return isIgnored;
}

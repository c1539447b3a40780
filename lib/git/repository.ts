import { join, resolve } from "@std/path";
import { attempt, type Files } from "../host/files.ts";
import { findUp } from "../host/find-up.ts";

/** A git repository, read from its files: guards cannot run git. */
export interface Repository {
  root: string;
  gitDir: string;
  /** Holds the config and refs that worktrees share. */
  commonDir: string;
  isWorktree: boolean;
  /** Undefined on a detached HEAD. */
  branch: string | undefined;
}

/** The repository that holds a folder, or the one at an explicit `gitDir`. */
export function findRepository(files: Files, folder: string, explicitGitDir?: string): Repository | undefined {
  const read = (path: string): string | undefined => attempt(() => files.read(path))?.trim();
  const root = explicitGitDir ? folder : findUp(files, folder, [".git"]);
  if (!root) return undefined;
  const dotGit = resolve(root, explicitGitDir ?? ".git");
  const pointer = read(dotGit)?.match(/^gitdir: (.+)/)?.[1];
  const gitDir = pointer ? resolve(root, pointer) : dotGit;
  const common = read(join(gitDir, "commondir"));
  return {
    root,
    gitDir,
    commonDir: common ? resolve(gitDir, common) : gitDir,
    isWorktree: common !== undefined,
    branch: read(join(gitDir, "HEAD"))?.match(/^ref: refs\/heads\/(.+)/)?.[1],
  };
}

/** Settings by their dotted name, such as `alias.co`, from the user's and then the repository's config. */
export function readGitConfig(files: Files, home: string, repository: Repository | undefined): Map<string, string> {
  const config = new Map<string, string>();
  const paths = [join(home, ".config/git/config"), join(home, ".gitconfig")];
  if (repository) paths.push(join(repository.commonDir, "config"));
  let section = "";
  for (const line of paths.flatMap((path) => attempt(() => files.read(path))?.split("\n") ?? [])) {
    const header = /^\s*\[([\w.-]+)(?:\s+"(.*)")?\]/.exec(line);
    const entry = /^\s*([\w-]+)\s*=(.*)$/.exec(line);
    if (header) section = header[1].toLowerCase() + (header[2] ? `.${header[2]}` : "");
    else if (entry) {
      config.set(
        `${section}.${entry[1].toLowerCase()}`,
        entry[2].trim().replace(/^"(.*)"$/, "$1").replaceAll('\\"', '"'),
      );
    }
  }
  return config;
}

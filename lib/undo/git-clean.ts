import { dirname } from "@std/path";
import { selectedBy } from "../effects/git-pathspecs.ts";
import { gitFolder, gitSurroundings } from "../effects/git-run.ts";
import type { Run } from "../effects/types.ts";
import { gitIgnores } from "../git/ignored.ts";
import { readIndex } from "../git/index-file.ts";
import type { Repository } from "../git/repository.ts";
import { isWithin } from "../paths/pattern.ts";
import type { Surroundings } from "../place/place.ts";
import type { Threat } from "./threats.ts";

function withFolders(paths: readonly string[], root: string): Set<string> {
  const all = new Set([root]);
  for (let path of paths) for (; !all.has(path); path = dirname(path)) all.add(path);
  return all;
}

function timesForced({ args }: Run): number {
  const bundled = args.filter((arg) => /^-[^-]/.test(arg)).join("").split("f").length - 1;
  return bundled + args.filter((arg) => arg.startsWith("--f")).length;
}

/** The untracked files that a run of `git clean` removes. */
export function cleaned(run: Run, repository: Repository, { files, env, place }: Surroundings): Threat {
  const { root } = repository;
  const { line } = run;
  const pathspecs = line.operands.slice(1);
  const isNamed = selectedBy(run, pathspecs, root, env).has;
  const isIgnored = gitIgnores(gitSurroundings(run, { files, env }), repository);
  const entries = readIndex(files, repository)?.entries;
  const tracked = withFolders(entries?.all().map(({ path }) => `${root}/${path}`) ?? [], root);
  // With -X, a pattern of -e adds to what goes.
  const takesIgnored = line.has("-x", "-X");
  const takesOthers = !line.has("-X") || line.has("-e");
  const entersUntracked = line.has("-d", "-X") || pathspecs.length > 0;
  // Git removes an untracked folder whole if a pathspec matches `folder/`, whatever is excluded within it.
  const isInNamedFolder = (path: string): boolean => {
    const folder = dirname(path);
    return folder.length > root.length && !tracked.has(folder) && (isNamed(`${folder}/`) || isInNamedFolder(folder));
  };
  const entersRepositories = timesForced(run) > 1;
  return {
    path: root,
    deep: true,
    despiteGit: true,
    only: {
      enters(folder) {
        if (folder === `${root}/.git`) return false;
        if (folder !== root && files.raw.inode(`${folder}/.git`)) return entersRepositories && !tracked.has(folder);
        return tracked.has(folder) || entries?.holds(folder.slice(root.length + 1)) ||
          isWithin(gitFolder(run), folder) ||
          (entersUntracked && (takesIgnored || !(isIgnored(folder, true) || folder === place.stateDir)));
      },
      takes: (file) =>
        !tracked.has(file) && file !== `${root}/.git` && (isNamed(file) || isInNamedFolder(file)) &&
        (isIgnored(file, false) || isWithin(file, place.stateDir) ? takesIgnored : takesOthers),
    },
  };
}

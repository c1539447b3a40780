import { basename, dirname, join, relative } from "@std/path";
import { findRepository } from "../../../git/repository.ts";
import type { Context } from "../../../hook/hook.ts";
import { attempt } from "../../../host/files.ts";
import { isWithin } from "../../../paths/pattern.ts";
import { gitPaths, type Start } from "./start.ts";
import { stampOf, type Work } from "./work.ts";

// The copy shares only installed packages with the checkout. Whatever could make it run today's code, or fail for a
// cause of its own in the same words, must end in no copy: the failure is then taken to be the session's.

const DEPENDENCY_LIST = /^(package(-lock)?\.json|pnpm-lock\.yaml|pyproject\.toml|requirements.*\.txt|.*\.lockb?)$/;
const CODE = /\.([cm]?[jt]sx?|py|go|so)$/;

async function checkOut(commit: string, root: string, target: string, context: Context): Promise<boolean> {
  // An index of its own leaves the repository as it is.
  const env = { GIT_INDEX_FILE: `${target}.index`, GIT_LFS_SKIP_SMUDGE: "1" };
  for (const args of [["read-tree", commit], ["checkout-index", "--all", `--prefix=${target}/`]]) {
    const argv = ["git", "-c", "core.fsmonitor=false", "-c", "core.splitIndex=false", ...args];
    if ((await context.spawn({ argv, cwd: root, env, timeoutMs: 60_000 })).code) return false;
  }
  return true;
}

function copyFile(from: string, to: string, { files }: Context): void {
  const [found, link] = [files.raw.inode(from), files.readLink(from)];
  files.removeTree(to);
  files.makeFolder(dirname(to));
  if (link) files.raw.symlink(link, to);
  else if (found?.kind === "file") files.raw.put(to, files.raw.bytes(from), found.mode);
}

/** Links each installed package. A workspace's own packages are links into the checkout, and must lead into the copy. */
function linkPackages(from: string, to: string, aim: (real: string) => string, context: Context): void {
  const { files } = context;
  files.makeFolder(to);
  for (const { name } of files.list(from).filter(({ name }) => name[0] !== "." || name === ".bin")) {
    const real = files.realPath(join(from, name));
    if (name[0] === "@") linkPackages(join(from, name), join(to, name), aim, context);
    else if (real) files.raw.symlink(aim(real), join(to, name));
  }
}

/** Adds what git does not hold and the checks may need: installed packages, `.env` files and generated code. */
async function furnish(copy: string, context: Context): Promise<void> {
  const { files, place: { project, repository } } = context;
  const aim = (real: string): string =>
    isWithin(real, project) && !real.includes("/node_modules/") ? copy + real.slice(project.length) : real;
  const ignored = ["--others", "--ignored", "--exclude-standard", "--exclude=node_modules", "--directory"];
  for (const path of await gitPaths(context, "ls-files", ...ignored) ?? []) {
    const [from, to] = [join(project, path), join(copy, path)];
    if (!files.stat(dirname(to)) || files.raw.inode(to)) continue;
    if (basename(path) === "node_modules") linkPackages(from, to, aim, context);
    else if (basename(path).startsWith(".env")) files.raw.symlink(from, to);
    else if (CODE.test(path)) copyFile(from, to, context);
  }
  // A worktree within the main checkout finds that one's packages above it.
  if (project !== repository && isWithin(project, repository)) {
    attempt(() => files.raw.symlink(`${repository}/node_modules`, `${dirname(copy)}/node_modules`));
  }
}

/** Makes a copy of the project as the session found it, and gives its root; undefined if no true one can be made. */
export async function earlierCopy(
  { commit, uncommitted }: Start,
  work: Work,
  scratch: string,
  context: Context,
): Promise<string | undefined> {
  const { files, place: { project } } = context;
  const root = findRepository(files, project)?.root ?? project;
  const target = join(scratch, basename(root));
  const copy = join(target, relative(root, project));
  files.makeFolder(copy);
  if (commit && !await checkOut(commit, root, target, context)) return undefined;
  for (const [path, stamp] of Object.entries(uncommitted)) {
    const [from, to] = [join(project, path), join(copy, path)];
    if (stampOf(context, from) === stamp) copyFile(from, to, context);
    // For a file that has changed again, the committed text stands in, if there is one.
    else if (work.counts(path) && !files.stat(to)) return undefined;
  }
  const differs = (path: string): boolean => files.read(join(project, path)) !== files.read(join(copy, path));
  if (work.paths.some((path) => DEPENDENCY_LIST.test(basename(path)) && differs(path))) return undefined;
  await furnish(copy, context);
  return files.realPath(copy);
}

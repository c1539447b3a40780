import { join } from "@std/path";
import { testNeeding } from "./needs.ts";
import { Project, ROOT } from "./project.ts";

const CURRENT = join(ROOT, ".tools/git/bin/git");

export const SYSTEM_GIT = { name: "the system's git", program: "git", needs: { git: "git" } };
/** It has reftable, which Debian's lacks. */
export const CURRENT_GIT = { name: "a current git", program: CURRENT, needs: { [CURRENT]: "conda-forge::git" } };
export const GITS = [SYSTEM_GIT, CURRENT_GIT];

/** Declares a test once for each git, and hands it that git. */
export function testWithGits(name, fn, gits = GITS) {
  for (const git of gits) testNeeding(git.needs, `${name}, with ${git.name}`, () => fn(git));
}

/** A project that has the given git on its PATH. `init` holds options of `git init`, such as `--ref-format=reftable`. */
export function projectWith(git, { files = {}, env = {}, init = [] } = {}) {
  const project = new Project(files, env);
  if (git === CURRENT_GIT) project.program("git", `exec '${git.program.replaceAll("'", "'\\''")}' "$@"`);
  Deno.removeSync(project.path(".git"), { recursive: true });
  project.git("init", "-q", "-b", "feature/work", ...init);
  for (const path of Object.keys(files).filter((path) => path.startsWith(".git/"))) project.write(path, files[path]);
  return project;
}

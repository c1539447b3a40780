// Whether the repository as it is before a call shows all that one of its git commands will destroy.
import { resolve } from "@std/path";
import { gitFolder, namedGitDir, repositoryOf } from "../effects/git-run.ts";
import type { Effect, Run } from "../effects/types.ts";
import { isKnown } from "../effects/unknown.ts";
import { findRepository } from "../git/repository.ts";
import type { Files } from "../host/files.ts";
import type { RuleContext } from "../rules/context.ts";
import { effectsBefore, makesNothing, staysMissing } from "./foresight.ts";
import type { Checkout } from "./git-checkouts.ts";

/** What a git command destroys. */
export type Target = "files" | "stash" | "branch" | "worktree";

/** Git commands that put no work into any target, as `actionOf` names them. */
const ALWAYS_HARMLESS = [
  ...["fetch", "pull", "push", "merge", "checkout", "switch", "restore", "rm", "tag", "remote"],
  ...["branch", "worktree list", "worktree remove", "worktree prune"],
  ...["stash list", "stash show", "stash drop", "stash clear"],
];
const HARMLESS_TO: Record<Target, readonly string[]> = {
  files: ["add", "commit", "reset", "stash push", "stash save", "stash apply"],
  stash: ["add", "commit", "reset", "stash apply", "stash pop"],
  branch: ["add", "stash push", "stash save", "stash apply", "stash pop"],
  worktree: [],
};

function actionOf({ line }: Run): string {
  const [verb, action = "push"] = line.operands;
  if (verb === "stash" || verb === "worktree") return `${verb} ${action}`;
  const setsBranch = verb === "branch"
    ? line.operands.length > 1 && !line.has("-d", "-D", "--list") || line.has("-m", "-M")
    : line.has("-B", "--force-create") || (verb !== "push" && line.operands.some((word) => /:[^/]/.test(word)));
  return setsBranch ? "set a branch" : verb;
}

function mayAddTo(target: Target, step: Effect): boolean {
  if (step.kind !== "run") return step.kind === "hazard";
  return step.family === "git" && !makesNothing(step) &&
    ![...ALWAYS_HARMLESS, ...HARMLESS_TO[target]].includes(actionOf(step));
}

/** Whether a run works on the repository and the files that its folder shows, with arguments that are all known. */
export function isPlain(run: Run, files: Files): boolean {
  const repository = repositoryOf(run, files);
  return !!repository && !!files.stat(gitFolder(run)) && run.args.every(isKnown) && !namedGitDir(run) &&
    findRepository(files, repository.root)?.gitDir === repository.gitDir &&
    !run.line.has("--work-tree", "--pathspec-from-file", "--recurse-submodules") &&
    !Object.keys(run.env).some((name) => /^GIT_(WORK_TREE|INDEX_FILE|COMMON_DIR)$/.test(name));
}

/** Whether a run finds its target as it is now. An earlier `git commit` or `git stash` may put more work there. */
export function findsAsNow(run: Run, target: Target, { files, effects }: RuleContext): boolean {
  return isPlain(run, files) && effectsBefore(run, effects)?.some((step) => mayAddTo(target, step)) === false;
}

/** Whether no earlier step can make a stash, a worktree or a branch that is missing now. Git makes a branch by name. */
export function cannotAppear(run: Run, { effects }: RuleContext, branch?: string): boolean {
  const mayMake = (step: Run): boolean =>
    step.family !== "git" ? !makesNothing(step) : !!branch && /^(checkout|switch)$/.test(step.line.operands[0]) &&
      step.args.some((word) => word.endsWith(branch) || !isKnown(word));
  return effectsBefore(run, effects)?.some((step) => step.kind === "run" && mayMake(step)) === false;
}

/** Whether the files that a checkout overwrites are known: each is named outright, and is there or cannot appear. */
export function namesItsFiles(run: Run, { pathspecs, revision }: Checkout, { files, effects }: RuleContext): boolean {
  const isThere = (spec: string): boolean => !!files.raw.inode(resolve(gitFolder(run), spec));
  // Which untracked files a pattern overwrites depends on a commit that Belay may be unable to read.
  if (revision && revision !== "HEAD" && pathspecs.some((spec) => /^:|[*?[\\]/.test(spec) && !isThere(spec))) {
    return false;
  }
  return pathspecs.length > 0 && (pathspecs.every(isThere) || staysMissing(run, effects));
}

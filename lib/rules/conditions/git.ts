import { resolve } from "@std/path";
import { gitFolder, repositoryOf } from "../../effects/git-run.ts";
import type { Run } from "../../effects/types.ts";
import { isKnown, outputsIn } from "../../effects/unknown.ts";
import { parsePathspec } from "../../git/pathspec.ts";
import { throughLinks } from "../../paths/real.ts";
import { matchesWildcard } from "../../paths/wildcard.ts";
import type { Condition, RuleContext } from "../context.ts";
import { onRun } from "./on.ts";
import { isInTemp } from "./paths.ts";
import { branchName, type RefUpdate, updatesOf } from "./push.ts";

/** Whether a branch, or a pattern of branches, is a protected one. */
export function isProtected(branch: string, { policy }: RuleContext): boolean {
  return policy.settings("bash-guard").protected_branches.some((name) =>
    matchesWildcard(name, branch) || matchesWildcard(branch, name)
  );
}

function somePush(test: (update: RefUpdate, guarded: boolean) => boolean): Condition {
  return onRun((run, context) =>
    updatesOf(run, context, (name) => isProtected(name, context)).some((update) =>
      test(update, isProtected(update.branch, context))
    )
  );
}

/** The paths whose uncommitted changes a checkout or restore overwrites. */
function discardedPaths(run: Run, { files }: RuleContext): string[] {
  const { line } = run;
  if (line.has("--patch", "--ours", "--theirs", "-b", "-B", "--orphan")) return [];
  if (line.operands[0] === "restore") {
    return line.has("--staged") && !line.has("--worktree") ? [] : line.operands.slice(1);
  }
  if (line.dashes !== undefined) return line.operands.slice(line.dashes);
  // A lone operand is a branch, unless it can only be a path.
  const [, first = "", ...rest] = line.operands;
  const onlyPath = /^(\.|:)|\*|\/$/.test(first) || (first.includes(".") && files.stat(resolve(gitFolder(run), first)));
  return [...onlyPath ? [first] : [], ...rest, ...line.values("--pathspec-from-file")];
}

/** Whether a pathspec stands for a whole folder, or for all but some files. */
function namesTree(spec: string, run: Run, { files }: RuleContext): boolean {
  const { path, magic } = parsePathspec(spec);
  if (magic.has("exclude") || (spec && /^\.{0,2}$|[*/]$/.test(path))) return true;
  const from = (magic.has("top") && repositoryOf(run, files)?.root) || gitFolder(run);
  return run.args.includes(spec) && files.stat(resolve(from, path))?.kind === "folder";
}

/** Whether git works on a repository in a temp folder. A worktree there shares its branches with the main checkout. */
function inScratchRepository(run: Run, context: RuleContext): boolean {
  if (run.remote || run.line.has("--work-tree", "--git-dir") || run.env.GIT_WORK_TREE || run.env.GIT_DIR) return false;
  const folder = gitFolder(run);
  const repository = repositoryOf(run, context.files);
  return isKnown(folder) &&
    [folder, repository?.commonDir ?? folder].every((path) =>
      isInTemp({ path: throughLinks(context.files, path) }, context)
    );
}

/** Conditions on a git command. */
export const GIT_CONDITIONS = {
  "forces-protected-branch": somePush(({ kind }, guarded) => guarded && (kind === "force" || kind === "lease")),
  "deletes-protected-branch": somePush(({ kind }, guarded) => guarded && kind === "delete"),
  "updates-protected-branch": somePush(({ kind }, guarded) => guarded && kind === "update"),
  "forces-without-lease": somePush(({ kind }) => kind === "force"),
  "deletes-remote-ref": somePush(({ kind }) => kind === "delete"),
  "checks-out-paths": onRun((run, context) => discardedPaths(run, context).length > 0),
  "discards-tree": onRun((run, context) => discardedPaths(run, context).some((spec) => namesTree(spec, run, context))),
  "in-scratch-repository": onRun(inScratchRepository),
  "input-from-git": onRun(({ stdin = "" }) => outputsIn(stdin).includes("git")),
  "uses-other-index": onRun(({ env, line }) => "GIT_INDEX_FILE" in env || line.has("--index-output")),
  // Reading HEAD into the index, and leaving the files alone, is what a plain `git reset` does.
  "only-unstages": onRun(({ line }) => line.operands.slice(1).join() === "HEAD" && !line.has("-u")),
  "names-protected-branch": onRun(({ line }, context) =>
    isProtected(
      branchName(
        line.value("-B", "--force-create") ??
          line.operands.at(line.operands[0] === "branch" && line.has("-C") ? -1 : 1) ?? "",
      ),
      context,
    )
  ),
};

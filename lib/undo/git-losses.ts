import { resolve } from "@std/path";
import { gitFolder, repositoryOf } from "../effects/git-run.ts";
import type { Run } from "../effects/types.ts";
import { parseConfig } from "../git/config-syntax.ts";
import { Refs } from "../git/refs.ts";
import type { Repository } from "../git/repository.ts";
import { attempt, type Files } from "../host/files.ts";
import type { RuleContext } from "../rules/context.ts";
import { effectsBefore } from "./foresight.ts";
import { type Checkout, checkoutOf } from "./git-checkouts.ts";
import { cleaned } from "./git-clean.ts";
import { cannotAppear, findsAsNow, namesItsFiles } from "./git-foresight.ts";
import type { Orphan } from "./git-objects.ts";
import { overwritten } from "./git-overwrites.ts";
import { mainRootOf, namedWorktrees, orphansOf } from "./git-worktrees.ts";
import type { GitState } from "./record.ts";
import { asMadeBy, type Threat } from "./threats.ts";

/** What git's own commands would destroy: files, and what only the index, a stash or a branch points to. */
export interface GitLosses extends Required<GitState> {
  threats: Threat[];
  /** What only a removed worktree points to. */
  orphans: Orphan[];
  /** The runs that destroy nothing but this. */
  foreseen: Run[];
}

type Loss = Partial<Omit<GitLosses, "foreseen">> & { isAll?: boolean };

/** A repository's stashes, oldest first. */
export function stashesOf(files: Files, repository: Repository): GitState["stashes"] {
  const log = attempt(() => new Refs(files, repository).log("refs/stash")) ?? [];
  return log.map(({ id, message }) => ({ root: repository.root, id, message }));
}

function droppedStashes(run: Run, repository: Repository, context: RuleContext): Loss {
  const [, action, name = "0"] = run.line.operands;
  if (action !== "drop" && action !== "clear") return {};
  const all = stashesOf(context.files, repository);
  const position = /^(?:stash@\{)?(\d+)\}?$/.exec(name)?.[1];
  const mayHaveShifted = run.repeats || effectsBefore(run, context.effects)
    ?.some((step) => step.kind === "run" && /^stash (drop|pop)\b/.test(step.line.operands.join(" ")));
  const stashes = action === "drop" && position && !mayHaveShifted ? [all.at(-1 - Number(position)) ?? []].flat() : all;
  const isReadable = attempt(() => new Refs(context.files, repository).log("refs/stash")) !== undefined;
  return {
    stashes,
    isAll: isReadable && findsAsNow(run, "stash", context) && (stashes.length > 0 || cannotAppear(run, context)),
  };
}

function deletedBranches(run: Run, repository: Repository, context: RuleContext): Loss {
  const names = run.line.operands.slice(1);
  // `-` and `@{-1}` stand for other names.
  if (run.line.has("--remotes") || names.some((name) => name === "-" || name.includes("@{"))) return {};
  const root = mainRootOf(repository);
  return attempt(() => {
    const refs = new Refs(context.files, repository);
    const found = names.map((name) => ({ root, name, id: refs.resolve(`refs/heads/${name}`) ?? "" }));
    return {
      branches: found.filter(({ id }) => id),
      isAll: findsAsNow(run, "branch", context) &&
        found.every(({ name, id }) => id || cannotAppear(run, context, name)),
    };
  }) ?? {};
}

/** With git's own folder for it, a worktree comes back whole: its branch, its index and its files. */
async function removedWorktree(run: Run, repository: Repository, context: RuleContext): Promise<Loss> {
  if (run.line.operands[1] !== "remove") return {};
  const worktrees = namedWorktrees(run, repository, context.files);
  const orphans = await Promise.all(worktrees.map((one) => orphansOf(one, mainRootOf(repository), context.files)))
    .catch(() => undefined);
  return {
    threats: worktrees.flatMap(({ root, gitDir }) =>
      [root, gitDir].map((path) => ({ path, deep: true, evenInTemp: true }))
    ),
    orphans: orphans?.flat(),
    isAll: !!orphans && findsAsNow(run, "worktree", context) && (worktrees.length > 0 || cannotAppear(run, context)),
  };
}

/** The checkouts that `git submodule deinit -f` and `update -f` delete. */
function removedSubmodules(run: Run, { root }: Repository, { files }: RuleContext): Loss {
  const [, action, ...named] = run.line.operands;
  if (action !== "deinit" && action !== "update") return {};
  const listed = (): string[] =>
    parseConfig(attempt(() => files.read(`${root}/.gitmodules`)) ?? "").settings
      .flatMap(({ key, value }) => /^submodule\..+\.path$/.test(key) && value ? `${root}/${value}` : []);
  const paths = named.map((path) => resolve(gitFolder(run), path));
  return { threats: (!paths.length || paths.includes(root) ? listed() : paths).map((path) => ({ path, deep: true })) };
}

async function checkedOut(checkout: Checkout, run: Run, repository: Repository, context: RuleContext): Promise<Loss> {
  const { threats, staged } = await overwritten(checkout, run, repository, context);
  const isAll = /^(checkout|rm)$/.test(run.line.operands[0]) && findsAsNow(run, "files", context) &&
    namesItsFiles(run, checkout, context);
  return { threats: threats.map((threat) => ({ ...threat, evenInTemp: isAll })), staged, isAll };
}

const LOSS_BY_VERB: Record<string, (run: Run, repository: Repository, context: RuleContext) => Loss | Promise<Loss>> = {
  branch: deletedBranches,
  clean: (run, repository, context) => ({ threats: [cleaned(run, repository, context)] }),
  stash: droppedStashes,
  submodule: removedSubmodules,
  worktree: removedWorktree,
};

/** What these runs of git would destroy. Each is one that `dangersIn` has picked. */
export async function gitLossesOf(runs: readonly Run[], context: RuleContext): Promise<GitLosses> {
  const losses: (Loss & { run: Run })[] = [];
  for (const run of runs) {
    const repository = repositoryOf(run, context.files);
    if (!repository) continue;
    const [verb] = run.line.operands;
    const checkout = checkoutOf(run, context.files);
    if (checkout) losses.push({ run, ...await checkedOut(checkout, run, repository, context) });
    else if (Object.hasOwn(LOSS_BY_VERB, verb)) {
      losses.push({ run, ...await LOSS_BY_VERB[verb](run, repository, context) });
    }
  }
  const stashes = losses.flatMap(({ stashes = [] }) => stashes);
  return {
    threats: losses.flatMap(({ run, threats = [] }) => asMadeBy(run, threats)),
    staged: losses.flatMap(({ staged = [] }) => staged),
    stashes: [...new Map(stashes.map((stash) => [stash.id, stash])).values()],
    branches: losses.flatMap(({ branches = [] }) => branches),
    orphans: losses.flatMap(({ orphans = [] }) => orphans),
    foreseen: losses.filter(({ isAll }) => isAll).map(({ run }) => run),
  };
}

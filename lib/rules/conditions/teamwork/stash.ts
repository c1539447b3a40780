// All worktrees share one list of stashes. Git starts each one's message with the branch on which it was made.
import { dirname, resolve } from "@std/path";
import { repositoryOf } from "../../../effects/git-run.ts";
import type { Effect, Run } from "../../../effects/types.ts";
import { Refs } from "../../../git/refs.ts";
import type { Repository } from "../../../git/repository.ts";
import { attempt, type Files } from "../../../host/files.ts";
import type { RuleContext } from "../../context.ts";

const MESSAGE = /^(?:WIP on|On) ([^:]+): (\w*)/;
/** How each subcommand changes the length of the list. */
const GROWTH = new Map([["push", 1], ["save", 1], ["store", 1], ["pop", -1], ["drop", -1], ["branch", -1]]);

/** How many stashes the call has added to the list before a run. */
function addedBefore(run: Run, effects: readonly Effect[]): number {
  return effects.slice(0, effects.indexOf(run)).reduce((sum, earlier) => {
    if (earlier.kind !== "run" || earlier.program !== "git" || earlier.line.operands[0] !== "stash") return sum;
    const { operands, dashes } = earlier.line;
    return sum + (GROWTH.get(dashes === 1 ? "push" : operands[1] ?? "push") ?? 0);
  }, 0);
}

/** The repository's other checkouts. */
function otherCheckouts({ gitDir, commonDir }: Repository, files: Files): { root: string; refs: Refs }[] {
  const linked = files.list(`${commonDir}/worktrees`).map(({ name }) => `${commonDir}/worktrees/${name}`);
  return [commonDir, ...linked].filter((folder) => folder !== gitDir).map((folder) => ({
    root: dirname(resolve(folder, files.read(`${folder}/gitdir`)?.trim() ?? "")),
    refs: new Refs(files, { gitDir: folder, commonDir }),
  }));
}

function findOwner(run: Run, { files, effects }: RuleContext): { root: string; message: string } | undefined {
  const repository = repositoryOf(run, files);
  const [, action, ...rest] = run.line.operands;
  const named = /^(?:(?:refs\/)?stash@\{)?(\d+)\}?$/.exec(rest[action === "branch" ? 1 : 0] ?? "0");
  const position = Number(named?.[1]) - addedBefore(run, effects);
  if (!repository || !(position >= 0)) return undefined;
  const own = new Refs(files, repository);
  const message = own.log("refs/stash").at(-1 - position)?.message ?? "";
  const [, branch, commit] = MESSAGE.exec(message) ?? [];
  // On a detached HEAD, git writes "(no branch)" and the commit.
  const fits = (refs: Refs): boolean =>
    refs.branch() ? refs.branch() === branch : branch === "(no branch)" && !!refs.resolve("HEAD")?.startsWith(commit);
  const owner = fits(own) ? undefined : otherCheckouts(repository, files).find(({ refs }) => fits(refs));
  return owner && { root: owner.root, message };
}

/** The other checkout that made the stash which a run takes, with the stash's message. */
export function stashOwner(run: Run, context: RuleContext): ReturnType<typeof findOwner> {
  return attempt(() => findOwner(run, context));
}

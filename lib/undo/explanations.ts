// Reasons that count what a git command would destroy. They are read from the files, as a guard cannot run git.
import { repositoryOf } from "../effects/git-run.ts";
import type { Run } from "../effects/types.ts";
import type { Repository } from "../git/repository.ts";
import { LIMITS } from "../limits.ts";
import { displayPath } from "../paths/pattern.ts";
import type { Explanation, RuleContext } from "../rules/context.ts";
import { counted, firstFew } from "../text/format.ts";
import { staysMissing } from "./foresight.ts";
import { checkoutOf } from "./git-checkouts.ts";
import { cleaned } from "./git-clean.ts";
import { isPlain } from "./git-foresight.ts";
import { type Spend, uncommittedUnder } from "./git-uncommitted.ts";

/** Past this much work for one call, the rule's own reason stands. */
const MOST_UNITS = 50_000;
const spentOn = new WeakMap<RuleContext, { units: number }>();

type Count = (run: Run, repository: Repository, context: RuleContext, spend: Spend) => ReturnType<Explanation>;

/** An explanation for a run that finds the checkout as it is now. */
function counting(count: Count): Explanation {
  return (run, context) => {
    if (run.kind !== "run" || !isPlain(run, context.files) || !staysMissing(run, context.effects)) return undefined;
    const spent = spentOn.get(context) ?? { units: 0 };
    spentOn.set(context, spent);
    const repository = repositoryOf(run, context.files);
    return repository && count(run, repository, context, (units) => {
      spent.units += units;
      // On a slow disk, a better wording must not use up the time for judging.
      const isLate = (context.deadline?.secondsLeft ?? Infinity) < LIMITS.seconds / 2;
      if (spent.units > MOST_UNITS || isLate) throw new Error("there is too much to count");
    });
  };
}

function named(paths: readonly string[], { place }: RuleContext): string {
  return firstFew(paths.toSorted().map((path) => displayPath(path, place)));
}

const uncommittedChanges: Count = async (run, repository, context, spend) => {
  const checkout = checkoutOf(run, context.files);
  if (!checkout) return undefined;
  const paths = await uncommittedUnder(checkout, run, repository, context, spend);
  const [verb, target] = run.line.operands;
  const moves = verb === "reset" && target && target !== "HEAD" ? ` It also moves the branch to ${target}.` : "";
  if (paths.length) {
    const files = `${counted(paths.length, "file")} with uncommitted changes`;
    return `This discards the work in ${files}: ${named(paths, context)}.${moves}`;
  }
  const where = checkout.pathspecs.length ? " there" : "";
  const staged = checkout.revision && !checkout.sparesIndex ? "" : ", apart from any staged work, which stays";
  return `The tree is clean${where}${staged}. This command is stopped even so, as it can discard work.${moves}`;
};

const untrackedFiles: Count = (run, repository, context, spend) => {
  const { path: root, only } = cleaned(run, repository, context);
  const paths: string[] = [];
  const todo = [root];
  for (let folder; (folder = todo.pop());) {
    for (const { name, isDirectory } of context.files.list(folder)) {
      spend(1);
      const path = `${folder}/${name}`;
      if (isDirectory && only?.enters(path)) todo.push(path);
      else if (!isDirectory && only?.takes(path)) paths.push(path);
    }
  }
  return paths.length
    ? `This deletes ${counted(paths.length, "untracked file")}, which git cannot bring back: ${named(paths, context)}.`
    : "It would delete no file just now. This command is stopped even so, as git cannot bring back what it deletes.";
};

/** Reasons that say what is at stake in a checkout. */
export const LOSS_EXPLANATIONS = {
  "uncommitted-changes": counting(uncommittedChanges),
  "untracked-files": counting(untrackedFiles),
};

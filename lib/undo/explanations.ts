// Reasons that count what a git command would destroy. They are read from the files, as a guard cannot run git.
import { selectedBy } from "../effects/git-pathspecs.ts";
import { configsOf, repositoryOf } from "../effects/git-run.ts";
import type { Run } from "../effects/types.ts";
import { Commits } from "../git/commits.ts";
import { looksUnchanged, readIndex } from "../git/index-file.ts";
import type { Repository } from "../git/repository.ts";
import { displayPath, isWithin } from "../paths/pattern.ts";
import type { Explanation, RuleContext } from "../rules/context.ts";
import { counted, firstFew } from "../text/format.ts";
import { isAsStaged } from "./compare.ts";
import { staysMissing } from "./foresight.ts";
import { type Checkout, checkoutOf } from "./git-checkouts.ts";
import { cleaned } from "./git-clean.ts";
import { isPlain } from "./git-foresight.ts";

/** After this long for a call, the rule's own reason stands. Only the wording depends on it. */
const MOST_MS = 400;
const [SUBMODULE, EXECUTABLE] = [0o160000, 0o100];
const startedAt = new WeakMap<RuleContext, number>();

type Count = (run: Run, repository: Repository, context: RuleContext, checkTime: () => void) => ReturnType<Explanation>;

/** An explanation for a run that finds the checkout as it is now. */
function counting(count: Count): Explanation {
  return (run, context) => {
    if (run.kind !== "run" || !isPlain(run, context.files) || !staysMissing(run, context.effects)) return undefined;
    const started = startedAt.get(context) ?? context.now().getTime();
    startedAt.set(context, started);
    const repository = repositoryOf(run, context.files);
    return repository && count(run, repository, context, () => {
      if (context.now().getTime() > started + MOST_MS) throw new Error("counting takes too long");
    });
  };
}

/** The files whose uncommitted state a checkout destroys. It throws if that cannot be told. */
async function uncommitted(
  checkout: Checkout,
  ...[run, repository, context, checkTime]: Parameters<Count>
): Promise<string[]> {
  const { files, env } = context;
  const { root } = repository;
  const { has: isNamed, starts } = selectedBy(run, checkout.pathspecs, root, env);
  const index = readIndex(files, repository);
  const [config] = configsOf(run, context);
  if (!index || index.entries.unlisted.size || config.isTrue("core.sparseCheckout")) {
    throw new Error("files are unlisted");
  }
  const filesAt = async (revision: string): Promise<Map<string, string> | undefined> => {
    const commits = await Commits.open(files, repository);
    const found = commits.filesAt(revision, (folder) => {
      checkTime();
      return starts.some((start) => isWithin(`${root}/${folder}`, start) || isWithin(start, `${root}/${folder}`));
    });
    commits.close();
    return found;
  };
  const committed = checkout.revision && !checkout.sparesIndex ? await filesAt("HEAD") : false;
  const arriving = checkout.revision && checkout.revision !== "HEAD" ? await filesAt(checkout.revision) : undefined;
  if (committed === undefined) throw new Error("HEAD cannot be read");
  const changed = new Set<string>();
  const tracked = new Set<string>();
  for (const entry of index.entries.all()) {
    checkTime();
    const path = `${root}/${entry.path}`;
    tracked.add(entry.path);
    if (entry.mode === SUBMODULE || !isNamed(path)) continue;
    const inode = files.raw.inode(path);
    const isStaged = committed && committed.get(entry.path) !== entry.id;
    if (!isStaged && inode && looksUnchanged(inode, entry, index) && !entry.placeholder) continue;
    const hasOtherMode = inode?.kind === "file" && (inode.mode ^ entry.mode) & EXECUTABLE &&
      config.isTrue("core.fileMode");
    if (isStaged || !inode || hasOtherMode || !await isAsStaged(files, path, inode, entry, index)) changed.add(path);
  }
  const inTheWay = [...arriving?.keys() ?? []].filter((name) =>
    !tracked.has(name) && files.raw.inode(`${root}/${name}`)
  );
  const removed = committed ? [...committed.keys()].filter((name) => !tracked.has(name)) : [];
  for (const path of [...inTheWay, ...removed].map((name) => `${root}/${name}`).filter(isNamed)) changed.add(path);
  return [...changed];
}

function named(paths: readonly string[], { place }: RuleContext): string {
  return firstFew(paths.toSorted().map((path) => displayPath(path, place)));
}

/** Reasons that say what is at stake in a checkout. */
export const LOSS_EXPLANATIONS = {
  "uncommitted-changes": counting(async (run, repository, context, checkTime) => {
    const checkout = checkoutOf(run, context.files);
    if (!checkout) return undefined;
    const paths = await uncommitted(checkout, run, repository, context, checkTime);
    const [verb, target] = run.line.operands;
    const moves = verb === "reset" && target && target !== "HEAD" ? ` It moves the branch to ${target}.` : "";
    if (paths.length) {
      return `This discards the work in ${counted(paths.length, "file")} with uncommitted changes: ${
        named(paths, context)
      }.${moves}`;
    }
    const isWhole = !checkout.pathspecs.length;
    const state = isWhole
      ? "The tree is clean"
      : `The tree is clean there${checkout.revision ? "" : ", but for what is staged, which stays"}`;
    return `${state}. This command is stopped even so, as it would discard any uncommitted work.${moves}`;
  }),
  "untracked-files": counting((run, repository, context, checkTime) => {
    const { path: root, only } = cleaned(run, repository, context);
    const paths: string[] = [];
    for (let todo = [root], folder; (folder = todo.pop());) {
      for (const { name, isDirectory } of context.files.list(folder)) {
        checkTime();
        const path = `${folder}/${name}`;
        if (isDirectory ? only?.enters(path) : only?.takes(path)) (isDirectory ? todo : paths).push(path);
      }
    }
    return paths.length
      ? `This deletes ${counted(paths.length, "untracked file")}, which git cannot bring back: ${
        named(paths, context)
      }.`
      : "It would delete no file just now. This command is stopped even so, as git cannot bring back what it deletes.";
  }),
};

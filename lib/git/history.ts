import type { Commit, Commits } from "./commits.ts";

/**
 * The commits that `tip` reaches and no `base` does, newest first. Where commit dates are out of order it may give too
 * many, never too few. It throws if one cannot be read. `step` is called for each commit, and may throw to end the walk.
 */
export function commitsBeyond(commits: Commits, tip: string, bases: readonly string[], step: () => void): Commit[] {
  const seen = new Map<string, Commit>();
  const shared = new Set<string>();
  const queue: Commit[] = [];
  const reach = (id: string, isShared: boolean): void => {
    if (shared.has(id) || (seen.has(id) && !isShared)) return;
    const commit = seen.get(id) ?? commits.commit(id);
    seen.set(id, commit);
    if (isShared) shared.add(id);
    queue.splice(queue.findLastIndex(({ time }) => time < commit.time) + 1, 0, commit);
  };
  for (const base of bases) reach(base, true);
  reach(tip, false);
  const isOwn = ({ id }: Commit): boolean => !shared.has(id);
  // The newest commit is taken first, so a base's mark mostly arrives before the tip's walk goes past it.
  while (queue.some(isOwn)) {
    step();
    const { id, parents } = queue.pop() as Commit;
    for (const parent of parents) reach(parent, shared.has(id));
  }
  return [...seen.values()].filter(isOwn);
}

import { dirname, join, resolve } from "@std/path";
import { changesIn } from "../../effects/mod.ts";
import { findRepository } from "../../git/repository.ts";
import type { Context } from "../../hook/hook.ts";
import { attempt } from "../../host/files.ts";
import { checkoutOf } from "../../place/checkout.ts";
import { siblingAt, type Surroundings } from "../../place/place.ts";

function inCheckout<T extends Surroundings>(where: T, project: string): T {
  return project === where.place.project ? where : { ...where, place: { ...where.place, project } };
}

/** The same surroundings in the main checkout, which keeps what must outlive a worktree. */
export function inMain<T extends Surroundings>(where: T): T {
  const { files, place } = where;
  const isBare = place.repository !== place.project && !checkoutOf(files, place.repository);
  return isBare ? where : inCheckout(where, place.repository);
}

/** The same context in the checkout where the session began, which no `cd` changes. */
export function inStart(context: Context): Context {
  const { event: { start }, files, place } = context;
  if (!start || start === place.project) return context;
  return inCheckout(context, (siblingAt(files, files.realPath(start) ?? start, place) ?? place).project);
}

/** A context for each checkout of the repository in which the call changed files, with only those changes. */
export function inChangedCheckouts(context: Context): Context[] {
  const { files, place } = context;
  const projectOf = (path: string): string => siblingAt(files, dirname(path), place)?.project ?? "";
  return [...Map.groupBy(changesIn(context.effects), ({ path }) => projectOf(path))].flatMap(([project, effects]) =>
    project ? { ...inCheckout(context, project), effects } : []
  );
}

/** The same surroundings in each checkout of the repository, this one first. */
export function inEachCheckout<T extends Surroundings>(where: T): T[] {
  const { files, place } = where;
  const records = join(findRepository(files, place.project)?.commonDir ?? place.project, "worktrees");
  const worktrees = files.list(records).flatMap(({ name }) => {
    const dotGit = attempt(() => files.read(join(records, name, "gitdir")))?.trim();
    return (dotGit && siblingAt(files, dirname(resolve(records, name, dotGit)), place)?.project) || [];
  });
  return [...new Set([place.project, inMain(where).place.project, ...worktrees])].map((one) => inCheckout(where, one));
}

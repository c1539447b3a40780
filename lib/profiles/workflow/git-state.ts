import { askGit, uncommittedFiles } from "../../git/query.ts";
import { findRepository } from "../../git/repository.ts";
import type { Context } from "../../hook/hook.ts";
import { counted } from "../../text/format.ts";

/** The branch, and what is not yet committed or pushed, in one line. */
export async function describeGit(context: Context): Promise<string> {
  const root = context.place.project;
  const repository = findRepository(context.files, root);
  if (!repository) return "Git: this is not a repository.";
  const [uncommitted, unpushed] = await Promise.all([
    uncommittedFiles(context, root),
    askGit(context, root, "rev-list", "--count", "@{upstream}..HEAD"),
  ]);
  const ahead = unpushed ? counted(Number(unpushed), "unpushed commit") : "no upstream";
  const state = uncommitted
    ? `${counted(uncommitted.length, "uncommitted file")}, ${ahead}`
    : "but git itself is missing or failed";
  return `Git: ${repository.branch ? `branch ${repository.branch}` : "detached HEAD"}, ${state}.`;
}

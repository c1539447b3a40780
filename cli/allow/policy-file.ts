import { dirname } from "@std/path";
import { gitIgnores } from "../../lib/git/ignored.ts";
import { findRepository } from "../../lib/git/repository.ts";
import { POLICY_FILES } from "../../lib/place/checkout.ts";
import { describeProblem } from "../../lib/policy/layer.ts";
import { excludeLocalPolicies, LOCAL_POLICY_FILES, refusalOfLocal } from "../../lib/policy/local.ts";
import type { Workspace } from "../../lib/rules/context.ts";

/** The project's policy file, which may not exist yet. */
export function projectPolicyFile({ policy, place }: Workspace): string {
  return policy.sources.find(({ name }) => name === "project")?.file ?? `${place.project}/${POLICY_FILES[0]}`;
}

/** The local one. A new one lies in the main checkout, for all worktrees. Throws if it would not be applied. */
export function localPolicyFile({ policy, place, files }: Workspace): string {
  const used = policy.sources.find(({ name }) => name === "local")?.file;
  if (used) return used;
  if (policy.skipped.length) throw new Error(policy.skipped.map(describeProblem).join("\n"));
  const file = `${place.repository}/${LOCAL_POLICY_FILES[0]}`;
  const cause = refusalOfLocal(files, file);
  if (cause) throw new Error(describeProblem({ file, cause }));
  return file;
}

/** Has git ignore a local policy. Throws if a line such as `!.claude/**` in an ignore file takes that back. */
export function keepOutOfGit(workspace: Workspace, file: string): void {
  const repository = findRepository(workspace.files, dirname(file));
  excludeLocalPolicies(workspace.files, dirname(file));
  if (repository && !gitIgnores(workspace, repository)(file, false)) {
    throw new Error(`No exception is written, as git would not ignore ${file}. To mend that: belay init`);
  }
}

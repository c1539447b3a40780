import { relative } from "@std/path";
import { describe } from "../../effects/describe.ts";
import { changesIn } from "../../effects/mod.ts";
import { findRepository } from "../../git/repository.ts";
import { type Objection, objection } from "../../hook/outcome.ts";
import { isWithin } from "../../paths/pattern.ts";
import { matchesWildcard } from "../../paths/wildcard.ts";
import type { SettingsOf } from "../../policy/settings.ts";
import { CONDITIONS } from "../../rules/conditions/mod.ts";
import type { RuleContext } from "../../rules/context.ts";
import { cccRoot } from "./files.ts";

/** The protected branch that is checked out where a path lies, if one is. */
export function protectedBranchAt(path: string, { files, policy }: RuleContext): string | undefined {
  const branch = findRepository(files, path)?.branch;
  return policy.settings("file-guard").protected_branches.some((name) => matchesWildcard(name, branch ?? ""))
    ? branch
    : undefined;
}

/** Objections to writes outside the allowed paths, and in strict mode to any on a protected branch. */
export function scopeObjections(
  { allowed_paths, strict }: SettingsOf<"file-guard">,
  context: RuleContext,
): Objection[] {
  const { place, effects } = context;
  const roots = [cccRoot(context), place.project];
  // The loop's own files and scratch space are part of every task.
  const changes = changesIn(effects).filter((effect) =>
    !/\/\.ccc-(progress\.md|state\.json)$/.test(effect.path) && !CONDITIONS["in-temp"](effect, context)
  );
  return changes.flatMap((effect) => {
    // As in CCC, a pattern matches the whole path and `*` crosses `/`.
    const around = roots.filter((root) => isWithin(effect.path, root));
    const names = [effect.path, ...around.map((root) => relative(root, effect.path))];
    const isAllowed = allowed_paths.some((pattern) =>
      names.some((name) => matchesWildcard(pattern.replace(/^\.\//, "").replace(/\/$/, "/*"), name))
    );
    const branch = strict && around.length > 0 && protectedBranchAt(effect.path, context);
    const subject = describe(effect, place);
    const reason = `This path is outside the scope of the task: ${allowed_paths.join(", ")}`;
    return [
      ...allowed_paths.length && !isAllowed
        ? [objection("workflow.scope", subject, { effect, reason, decision: strict ? "deny" : "warn" })]
        : [],
      ...branch
        ? [
          objection("workflow.protected-branch", subject, {
            effect,
            reason: `Strict mode allows no writes on ${branch}.`,
          }),
        ]
        : [],
    ];
  });
}

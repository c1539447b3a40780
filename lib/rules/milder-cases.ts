import type { Effect } from "../effects/types.ts";
import type { Rule } from "../policy/rule.ts";
import type { RuleContext } from "./context.ts";

/** What a built-in rule says in place of its own words, where a condition shows that less is at stake. */
interface MilderCase extends Partial<Pick<Rule, "reason" | "instead" | "undoable">> {
  decision?: "ask";
}

/** By rule and condition. */
const CASES: Readonly<Record<string, Readonly<Record<string, MilderCase>>>> = {
  "files.gitignore": {
    "only-adds-ignores": {
      decision: "ask",
      reason: "This only adds lines to .gitignore. It exposes nothing, but git will pass over what they match.",
      instead: "show the user the lines. Patterns for this checkout alone can go in .git/info/exclude.",
    },
  },
  "files.lockfile": {
    "deleted": {
      decision: "ask",
      reason: "Without the lockfile, the next install may move every dependency to a newer version.",
      instead: "delete only node_modules and install again, or update the one package that needs it.",
    },
  },
  "fs.recursive-delete": { "ignored-output": { undoable: true } },
};

/** The milder case of a rule that an effect falls under. A rule that a policy has decided or locked has none. */
export function milderCase(rule: Rule, effect: Effect, context: RuleContext): MilderCase | undefined {
  if (!Object.hasOwn(CASES, rule.id) || rule.layer !== "built-in" || context.policy.isLocked(rule)) return undefined;
  return Object.entries(CASES[rule.id]).find(([when]) => context.catalog.conditions[when](effect, context))?.[1];
}

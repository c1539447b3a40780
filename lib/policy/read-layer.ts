import { matchesWildcard } from "../paths/wildcard.ts";
import { didYouMean } from "../text/suggest.ts";
import { indexPrograms } from "./command-pattern.ts";
import { policyShape } from "./file-shape.ts";
import type { Layer, Problem, Source } from "./layer.ts";
import { lineOf } from "./line-of.ts";
import { Policy } from "./policy.ts";
import { readYaml } from "./read-yaml.ts";
import { CONTENT } from "./rule-shape.ts";
import type { RuleSpec } from "./rule.ts";
import type { HookName } from "./settings.ts";

function contentKeys(rule: RuleSpec): string[] {
  return Object.keys(CONTENT).filter((key) => key in rule);
}

/** The hook that enforces a new rule; none if it matches nothing, and so only changes an earlier one. */
function hookFor(rule: RuleSpec): HookName | undefined {
  if (rule.in) return contentKeys(rule).join() === "require_import" ? "import-guard" : "architecture-guard";
  if (rule.read || rule.write || rule.delete || rule.chmod) return "file-guard";
  return rule.run || rule.sees ? "bash-guard" : undefined;
}

/** Reads a policy file's text. The policy of the earlier layers says which rules exist. */
export function readLayer(
  { file, text }: Source,
  { rules, vocabulary }: Policy,
): { layer: Layer; problems: Problem[] } {
  const { value = {}, problems } = readYaml(policyShape(vocabulary), file, text);
  if (problems.length) return { layer: {}, problems };
  const layer = value as Layer;
  const known = new Set(rules.keys());
  const fault = (path: (string | number)[], cause: string): number =>
    problems.push({ file, line: lineOf(text, path), cause });
  const seen = new Set<string>();
  for (const [index, rule] of (layer.rules ?? []).entries()) {
    rule.hook = hookFor(rule);
    rule.programs = rule.run && indexPrograms(rule.run);
    if (seen.has(rule.id)) fault(["rules", index], `"${rule.id}" is in this file twice.`);
    if (!rule.hook && !known.has(rule.id)) {
      fault(
        ["rules", index],
        `there is no rule "${rule.id}" to change, and this one matches nothing.${didYouMean(rule.id, known)}`,
      );
    }
    if (rule.in && !contentKeys(rule).length) {
      fault(["rules", index], `"in" needs one of ${Object.keys(CONTENT).join(", ")}.`);
    }
    if (rule.hook && !rule.in && contentKeys(rule).length) {
      fault(["rules", index], `"${contentKeys(rule)[0]}" needs "in".`);
    }
    seen.add(rule.id);
    known.add(rule.id);
  }
  const lockable = [...known, ...Object.keys(vocabulary.settings), "mode", "ask", "all"];
  for (const [index, lock] of (layer.lock ?? []).entries()) {
    if (!lockable.some((name) => matchesWildcard(lock, name))) {
      fault(["lock", index], `there is nothing called "${lock}" to lock.${didYouMean(lock, lockable)}`);
    }
  }
  return { layer, problems };
}

import { matchesWildcard } from "../paths/wildcard.ts";
import { didYouMean } from "../text/suggest.ts";
import { indexPrograms } from "./command-syntax.ts";
import { policyShape } from "./file-shape.ts";
import { idleKeys } from "./idle-keys.ts";
import type { Layer, Problem, Source } from "./layer.ts";
import { keysOf, lineOf } from "./line-of.ts";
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
  if (rule.read || rule.write || rule.delete || rule.chmod || rule.mcp || rule.url) return "file-guard";
  return rule.run || rule.sees ? "bash-guard" : undefined;
}

/** Reads a policy file's text. The policy of the earlier layers says which rules exist. */
export function readLayer(
  { file, text }: Source,
  { rules, vocabulary }: Policy,
): { layer: Layer; problems: Problem[] } {
  const { value = {}, problems, warnings } = readYaml(policyShape(vocabulary), file, text);
  if (problems.length) return { layer: {}, problems };
  const layer = value as Layer;
  const known = new Set(rules.keys());
  const keys = keysOf(text);
  // Where `rules` is given twice, an index would lead to the wrong one.
  const lineOfRule = (index: number): number => {
    const starts = keys.filter(({ path }) => path.length === 2 && /^rules,\d+$/i.test(path.join()));
    return starts.length === layer.rules?.length ? starts[index].line : lineOf(text, ["rules", index], keys);
  };
  const fault = (line: number, cause: string): number => problems.push({ file, line, cause });
  const seen = new Set<string>();
  for (const [index, rule] of (layer.rules ?? []).entries()) {
    const line = rule.line = lineOfRule(index);
    rule.hook = hookFor(rule);
    const changed = rule.hook ? undefined : rules.get(rule.id);
    for (const cause of idleKeys(rule, changed)) warnings.push({ file, line, cause: `${rule.id}: ${cause}` });
    rule.programs = rule.run && indexPrograms(rule.run);
    if (seen.has(rule.id)) fault(line, `"${rule.id}" is in this file twice.`);
    if (!rule.hook && !known.has(rule.id)) {
      fault(
        line,
        `there is no rule "${rule.id}" to change, and this one matches nothing.${didYouMean(rule.id, known)}`,
      );
    }
    if (rule.in && !contentKeys(rule).length) {
      fault(line, `"in" needs one of ${Object.keys(CONTENT).join(", ")}.`);
    }
    if (rule.hook && !rule.in && contentKeys(rule).length) {
      fault(line, `"${contentKeys(rule)[0]}" needs "in".`);
    }
    seen.add(rule.id);
    known.add(rule.id);
  }
  const lockable = [...known, ...Object.keys(vocabulary.settings), "mode", "ask", "remember", "places", "all"];
  for (const [index, lock] of (layer.lock ?? []).entries()) {
    if (!lockable.some((name) => matchesWildcard(lock, name))) {
      fault(
        lineOf(text, ["lock", index], keys),
        `there is nothing called "${lock}" to lock.${didYouMean(lock, lockable)}`,
      );
    }
  }
  if (warnings.length) layer.warnings = warnings.map(({ line, cause }) => ({ line, cause }));
  return { layer, problems };
}

import { MATCHERS } from "./rule-shape.ts";
import type { Rule, RuleSpec } from "./rule.ts";

type Key = keyof RuleSpec;

const MATCHER_KEYS = Object.keys(MATCHERS) as Key[];
const ON_PATHS: Key[] = ["read", "write", "delete", "chmod", "in"];
/** The keys that say nothing without one of some others. */
const NEEDS: Partial<Record<Key, Key[]>> = {
  args: ["run", "mcp"],
  unless_args: ["run", "mcp"],
  unless_flags: ["run"],
  via: ["run"],
  own_place: ["unless_place", "place"],
  only_if: ["in"],
  unless_own_folder: ["forbid_import"],
};

/** The keys of a rule that can have no effect, each with what to do. `changed` is the earlier rule that it changes. */
export function idleKeys(spec: RuleSpec, changed: Rule | undefined): string[] {
  const rule = { ...changed, ...spec };
  const has = (keys: readonly Key[]): boolean => keys.some((key) => rule[key]);
  const causes = Object.entries(NEEDS).filter(([key, others]) => key in spec && !has(others))
    .map(([key, others]) => `"${key}" does nothing without "${others[0]}". Add that, or remove it.`);
  for (const key of [...MATCHER_KEYS, "args", "via"] as Key[]) {
    const values = spec[key] as string[] | undefined;
    if (values?.every((value) => value[0] === "!") && (key !== "run" || !values.length)) {
      causes.push(`"${key}" names nothing to match.${values.length ? ' Put "**" before what it takes back.' : ""}`);
    }
    if (values && spec.in && MATCHER_KEYS.includes(key) && key !== "in") {
      causes.push(`"${key}" does nothing beside "in". Give it a rule of its own.`);
    }
  }
  // A rule that matches nothing by itself is raised by a hook's code, which may well name a path.
  if (spec.except && has(MATCHER_KEYS) && !has(ON_PATHS)) {
    const instead = rule.run ? 'Write "except_commands", with whole commands' : 'Add "!NAME" to its list';
    causes.push(`"except" is for paths, and this rule is about none. ${instead}.`);
  }
  for (const key of ["args", "unless_args"] as const) {
    const option = rule.run && spec[key]?.find((word) => /^--?[a-z]/i.test(word));
    const instead = key === "args" ? 'Put it into "run"' : `Write "unless_flags: ${option}"`;
    if (option) causes.push(`"${key}" is for operands, and ${option} is an option. ${instead}.`);
  }
  return causes;
}

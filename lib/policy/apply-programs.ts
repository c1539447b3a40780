import { namesIn, type ProgramDescriptions } from "../programs/description.ts";
import { BUILT_IN_PROGRAMS } from "../programs/registry.ts";
import { isIndexed } from "./command-pattern.ts";
import { indexPrograms } from "./command-syntax.ts";
import type { Policy } from "./policy.ts";
import { withUsualSpelling } from "./same-command.ts";

/** Under a lock, a new description of a program could change how a locked rule reads its commands. */
function isSettled(policy: Policy, name: string): boolean {
  if (!policy.locks.length) return false;
  // The built-in rules on every program do not rely on a description that a lock binds.
  const naming = [...policy.rules.values()].filter((rule) => rule.origin || !rule.run?.includes("*"));
  return /[*?[]/.test(name) || policy.programs.find(name).isDescribed ||
    naming.some((rule) => rule.programs && isIndexed(rule.programs, name) && policy.isLocked(rule));
}

/** A rule may be written with an alias that only a policy describes. */
function respellRules({ rules, programs }: Policy): void {
  for (const rule of rules.values()) {
    if (!rule.origin || !rule.run) continue;
    const run = [...new Set(rule.run.flatMap((pattern) => withUsualSpelling(pattern, programs)))];
    if (run.length > rule.run.length) rules.set(rule.id, { ...rule, run, programs: indexPrograms(run) });
  }
}

/** Adds the programs that a layer describes, after its rules. */
export function applyPrograms(policy: Policy, described: ProgramDescriptions, refuse: (what: string) => void): void {
  const accepted = Object.entries(described).filter(([key, { names = [] }]) => {
    const settled = [...namesIn(key), ...names].find((name) => isSettled(policy, name.toLowerCase()));
    if (settled) refuse(`Program ${settled}`);
    return !settled;
  });
  if (accepted.length) {
    const distrusted = policy.locks.length > 0;
    policy.programs = policy.programs.with(
      Object.fromEntries(accepted.map(([key, one]) => [key, { ...one, distrusted }])),
    );
    policy.programExamples.push(...accepted.flatMap(([, { examples = [] }]) => examples));
  }
  if (policy.programs !== BUILT_IN_PROGRAMS) respellRules(policy);
}

import builtInExamples from "../policies/built/examples.json" with { type: "json" };
import { describeProblem } from "../lib/policy/layer.ts";
import { Policy } from "../lib/policy/policy.ts";
import type { Rule } from "../lib/policy/rule.ts";
import { failedExamples } from "../lib/policy-check/examples.ts";
import { warningsOf } from "../lib/policy-check/warnings.ts";
import { failedProgramExample } from "../lib/policy-check/program-examples.ts";
import type { Command } from "./command.ts";
import { wrapped } from "./layout.ts";
import { problemLines, report } from "./output.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

export const test: Command = {
  usage: "test",
  summary:
    "Check the policy, and run the examples of its rules and programs.\nExits 1 on a failure or on a rule that can never match, for CI.",
  options: { ...PROJECT_OPTION, ...JSON_OPTION },
  async run(args, host) {
    const workspace = await openWorkspace(args, host);
    const { policy } = workspace;
    // Built-in examples describe the defaults, so a user's exception or setting cannot fail them.
    const defaults = new Policy(host.catalog);
    const examples: Record<string, Rule["examples"]> = builtInExamples;
    const cases = [
      ...[...defaults.rules.values()].map((rule) => ({
        rule: { ...rule, examples: examples[rule.id] },
        policy: defaults,
      })),
      ...[...policy.rules.values()].map((rule) => ({ rule, policy })),
    ];
    const failures = (await Promise.all(cases.map(({ rule, policy }) => failedExamples(rule, policy, host)))).flat();
    for (const example of policy.programExamples) {
      const failed = await failedProgramExample(example, policy, host);
      if (failed.length) failures.push(failed.join("\n"));
    }
    const total = cases.reduce(
      (sum, { rule }) => sum + (rule.examples?.stop?.length ?? 0) + (rule.examples?.pass?.length ?? 0),
      policy.programExamples.length,
    );
    const [problems, warnings] = [[...policy.problems, ...policy.refused], await warningsOf(workspace)];
    const [passed, failed] = [total - failures.length, failures.length + problems.length + warnings.length];
    report(
      args,
      { passed, failed, failures, problems: problems.map(describeProblem), warnings: warnings.map(describeProblem) },
      () =>
        [
          ...problemLines([...problems, ...warnings], workspace.place),
          ...failures.map((failure) => wrapped(failure, "  ")),
          `${passed} passed, ${failed} failed`,
        ].join("\n"),
    );
    return failed ? 1 : 0;
  },
};

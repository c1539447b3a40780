import { assertEquals } from "@std/assert";
import { belay, CATALOG } from "../../lib/belay.ts";
import { Policy } from "../../lib/policy/policy.ts";
import { MATCHERS } from "../../lib/policy/rule-shape.ts";
import { failedExamples } from "../../lib/policy-check/examples.ts";
import examples from "../../policies/built/examples.json" with { type: "json" };

// Examples meet an empty disk. These stop nothing there, so tests with a real project cover them.
const NEED_A_PROJECT = [
  "self.stash",
  "self.sparse-checkout",
  "self.unhooked-agent",
  "shell.unread",
  "outward.push-tag",
  "outward.upload",
  "teamwork.other-stash",
  "teamwork.main-checkout",
];

const policy = new Policy(CATALOG);
// A rule that matches nothing by itself is raised by a hook's code, and is tested with that hook.
for (const rule of [...policy.rules.values()].filter((rule) => Object.keys(MATCHERS).some((key) => key in rule))) {
  Deno.test(`${rule.id} stops its examples, and passes the rest`, async () => {
    assertEquals([examples[rule.id].stop?.length > 0, examples[rule.id].pass.length > 0, !!rule.instead], [
      !NEED_A_PROJECT.includes(rule.id),
      true,
      true,
    ]);
    assertEquals(await failedExamples({ ...rule, examples: examples[rule.id] }, policy, belay({})), []);
  });
}

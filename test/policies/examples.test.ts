import { assertEquals } from "@std/assert";
import examples from "../../policies/built/examples.json" with { type: "json" };
import { Policy } from "../../lib/policy/policy.ts";
import { failedExamples } from "../../lib/rules/examples.ts";

const policy = new Policy();
for (const rule of policy.rules.values()) {
  Deno.test(`${rule.id} stops its examples, and passes the rest`, async () => {
    assertEquals([examples[rule.id].stop.length > 0, examples[rule.id].pass.length > 0, !!rule.instead], [
      true,
      true,
      true,
    ]);
    assertEquals(await failedExamples({ ...rule, examples: examples[rule.id] }, policy), []);
  });
}

import { beforeCalls, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { objection } from "../lib/hook/outcome.ts";
import { displayPath } from "../lib/paths/pattern.ts";
import { untestedWrites } from "../lib/profiles/quality/test-first.ts";
import { runAlone } from "../lib/runner/main.ts";

export const tddGuard: Hook = {
  name: "tdd-guard",
  summary: "Lets no implementation file be written until its test file exists.",
  profiles: ["quality"],
  guard: true,
  events: beforeCalls("shell", "write", "mcp"),
  perCheckout: true,
  permissions: LOCAL,
  byHand: "path",
  handle(context) {
    if (
      context.env.TDD_GUARD_ENABLED === "false" &&
      !context.policy.rulesOf("tdd-guard").some((rule) => context.policy.isLocked(rule))
    ) return [];
    return untestedWrites(context).map(({ write, test }) => {
      const [source, wanted] = [write.path, test].map((path) => displayPath(path, context.place));
      const instead = `create ${wanted} with a test that fails, then make it pass. An empty file is no test.`;
      return objection("quality.test-first", source, { effect: write, instead });
    });
  },
};

if (import.meta.main) await runAlone(tddGuard);

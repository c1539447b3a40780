import { beforeCalls, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { objection } from "../lib/hook/outcome.ts";
import { displayPath } from "../lib/paths/pattern.ts";
import { type Untested, untestedWrites } from "../lib/profiles/quality/tdd/test-first.ts";
import { testTemplates } from "../lib/profiles/quality/tdd/test-places.ts";
import { sourceWrites } from "../lib/rules/source-writes.ts";
import { runAlone } from "../lib/runner/main.ts";

function advice({ test, exists, unfinished }: Untested): string {
  const first = exists
    ? `make ${test} import this file or use what it defines, with a test that fails, then make it pass.`
    : `create ${test} with a test that imports or uses this file and fails, then make it pass.`;
  return unfinished ? `try again if this file has a test: Belay has not yet read them all. Otherwise ${first}` : first;
}

export const tddGuard: Hook = {
  name: "tdd-guard",
  summary: "Lets no implementation file be written until a test refers to it.",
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
    const guarded = new Map(
      sourceWrites(context).flatMap((write) => {
        const templates = testTemplates(write.path, context);
        return templates ? [[write, templates] as const] : [];
      }),
    );
    if (!guarded.size) return [];
    return untestedWrites(context, guarded).map((untested) =>
      objection("quality.test-first", displayPath(untested.write.path, context.place), {
        effect: untested.write,
        instead: advice(untested),
      })
    );
  },
};

if (import.meta.main) await runAlone(tddGuard);

import { describe } from "../effects/describe.ts";
import { wayTo } from "../effects/origin.ts";
import { snapshotOf } from "../host/snapshot.ts";
import type { Rule } from "../policy/rule.ts";
import { isExemptInScript } from "../rules/conditions/scripts.ts";
import { matches } from "../rules/match.ts";
import type { RuleContext } from "../rules/context.ts";
import { type Objection, objection } from "./outcome.ts";

/** An objection for each effect of the call that one of the rules matches. Certain effects come first. */
export function objectionsUnder(rules: readonly Rule[], live: RuleContext): Objection[] {
  const context = { ...live, files: snapshotOf(live.files) };
  return context.effects.toSorted((a, b) => Number(!!a.uncertain) - Number(!!b.uncertain)).flatMap((effect) => {
    context.deadline?.check();
    return rules.filter((rule) => matches(rule, effect, context) && !isExemptInScript(rule, effect, context)).map(
      (rule) => {
        const way = wayTo(effect, context.place);
        return objection(rule.id, describe(effect, context.place), {
          effect,
          ...way && { reason: `${way}.\n${rule.reason}` },
        });
      },
    );
  });
}

import { describe } from "../effects/describe.ts";
import { wayTo } from "../effects/origin.ts";
import type { Effect } from "../effects/types.ts";
import { snapshotOf } from "../host/snapshot.ts";
import type { Rule } from "../policy/rule.ts";
import { wayToGuessedStop } from "../rules/conditions/guessed-stops.ts";
import { isExemptInScript } from "../rules/conditions/scripts.ts";
import { matches } from "../rules/match.ts";
import { milderCase } from "../rules/milder-cases.ts";
import type { RuleContext } from "../rules/context.ts";
import { type Objection, objection } from "./outcome.ts";

/** The reason starts with how the call comes to the effect, where its own words do not show that. */
function objectionTo(effect: Effect, rule: Rule, context: RuleContext): Objection {
  const guessed = rule.when?.includes("wraps-stopped-command") && wayToGuessedStop(effect, context);
  const way = [wayTo(effect, context.place), guessed].filter(Boolean).join(".\n");
  const milder = milderCase(rule, effect, context);
  return objection(rule.id, describe(effect, context.place), {
    effect,
    ...milder,
    ...way && { reason: `${way}.\n${milder?.reason ?? rule.reason}` },
  });
}

/** An objection for each effect of the call that one of the rules matches. Certain effects come first. */
export function objectionsUnder(rules: readonly Rule[], live: RuleContext): Objection[] {
  const context = { ...live, files: snapshotOf(live.files) };
  return context.effects.toSorted((a, b) => Number(!!a.uncertain) - Number(!!b.uncertain)).flatMap((effect) => {
    context.deadline?.check();
    return rules.filter((rule) => matches(rule, effect, context) && !isExemptInScript(rule, effect, context))
      .map((rule) => objectionTo(effect, rule, context));
  });
}

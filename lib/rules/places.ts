// The place that an effect acts on, as rules and people meet it.
import type { Effect } from "../effects/types.ts";
import { locksRule } from "../policy/locks.ts";
import type { Rule } from "../policy/rule.ts";
import { redact } from "../secret-detection/redact.ts";
import { classOf, isNamed } from "../target/class.ts";
import { describeTarget, targetOf } from "../target/target.ts";
import type { PlaceClass, PlaceLists } from "../target/types.ts";
import type { RuleContext } from "./context.ts";

/** A place as it is shown. */
export interface NamedPlace {
  /** Redacted, as "context prod, namespace shop". */
  name: string;
  class?: PlaceClass;
}

/** The place that an effect acts on, if anything is known of it. */
export function placeOf(effect: Effect, context: RuleContext): NamedPlace | undefined {
  const target = targetOf(effect, context);
  const name = redact(describeTarget(target), context.env);
  return name ? { name, class: classOf(target, context.policy.places) } : undefined;
}

/** Whether an effect meets a rule's `place` and `unless_place`. */
export function meetsPlace(rule: Rule, effect: Effect, context: RuleContext): boolean {
  if (!rule.place && !rule.unless_place) return true;
  const target = targetOf(effect, context);
  const meetsUnder = (lists: readonly PlaceLists[]): boolean => {
    const isAt = (wanted: string): boolean =>
      wanted === "production" || wanted === "disposable" ? classOf(target, lists) === wanted : isNamed(target, wanted);
    return (rule.place?.some(isAt) ?? true) && !rule.unless_place?.some(isAt);
  };
  // A list that comes after a rule's lock can make the rule match more, but never less.
  const { places } = context.policy;
  return meetsUnder(places) || meetsUnder(places.filter(({ spares }) => !locksRule(spares, rule)));
}

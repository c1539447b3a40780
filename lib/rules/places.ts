// The place that an effect acts on, as rules and people meet it.
import type { Effect } from "../effects/types.ts";
import { locksRule } from "../policy/locks.ts";
import type { Rule } from "../policy/rule.ts";
import { redact } from "../secret-detection/redact.ts";
import { classOf, isNamed } from "../target/class.ts";
import { describeTarget, targetOf } from "../target/target.ts";
import type { PlaceClass, PlaceLists, Target } from "../target/types.ts";
import { clip } from "../text/format.ts";
import { isInTemp } from "./conditions/paths.ts";
import type { RuleContext } from "./context.ts";

const LONGEST_NAME = 200;

/** A place as it is shown. */
export interface NamedPlace {
  /** Redacted, as "context prod, namespace shop". */
  name: string;
  class?: PlaceClass;
}

function classUnder(lists: readonly PlaceLists[], target: Target, context: RuleContext): PlaceClass | undefined {
  return classOf(target, { lists, isInTemp: (path) => isInTemp({ path }, context) });
}

/** The place that an effect acts on, if anything is known of it. */
export function placeOf(effect: Effect, context: RuleContext): NamedPlace | undefined {
  const target = targetOf(effect, context);
  const name = clip(redact(describeTarget(target), context.env).replace(/\s+/g, " "), LONGEST_NAME);
  return name ? { name, class: classUnder(context.policy.places, target, context) } : undefined;
}

/** Whether an effect meets a rule's `place` and `unless_place`. */
export function meetsPlace(rule: Rule, effect: Effect, context: RuleContext): boolean {
  if (!rule.place && !rule.unless_place) return true;
  const [own = {}, ...carriers] = targetOf(effect, context);
  // A client of a service reaches the same account from a disposable host as from any other.
  const target = [own, ...carriers.map((site) => rule.own_place ? { ...site, unsure: true } : site)];
  const meetsUnder = (lists: readonly PlaceLists[]): boolean => {
    const isAt = (wanted: string): boolean =>
      wanted === "production" || wanted === "disposable"
        ? classUnder(lists, target, context) === wanted
        : isNamed(target, wanted);
    return (rule.place?.some(isAt) ?? true) && !rule.unless_place?.some(isAt);
  };
  // A list that comes after a rule's lock can make the rule match more, but never less.
  const { places } = context.policy;
  return meetsUnder(places) || meetsUnder(places.filter(({ spares }) => !locksRule(spares, rule)));
}

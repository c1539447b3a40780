import { describe } from "../effects/describe.ts";
import { type Objection, objection } from "../hook/outcome.ts";
import type { Rule } from "../policy/rule.ts";
import { matches } from "./match.ts";
import type { Scene } from "./scene.ts";

/** An objection for each effect of the call that one of the rules matches. */
export function objectionsUnder(rules: readonly Rule[], scene: Scene): Objection[] {
  return scene.effects.flatMap((effect) =>
    rules.filter((rule) => matches(rule, effect, scene)).map((rule) =>
      objection(rule.id, describe(effect, scene.place), { effect })
    )
  );
}

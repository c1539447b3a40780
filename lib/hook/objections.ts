import { describe } from "../effects/describe.ts";
import { wayTo } from "../effects/origin.ts";
import { snapshotOf } from "../host/snapshot.ts";
import type { Rule } from "../policy/rule.ts";
import { isScriptsOwnAffair } from "../rules/conditions/scripts.ts";
import { matches } from "../rules/match.ts";
import type { Scene } from "../rules/scene.ts";
import { type Objection, objection } from "./outcome.ts";

/** An objection for each effect of the call that one of the rules matches. Certain effects come first. */
export function objectionsUnder(rules: readonly Rule[], live: Scene): Objection[] {
  const scene = { ...live, files: snapshotOf(live.files) };
  return scene.effects.toSorted((a, b) => Number(!!a.uncertain) - Number(!!b.uncertain)).flatMap((effect) => {
    scene.deadline?.check();
    return rules.filter((rule) => matches(rule, effect, scene) && !isScriptsOwnAffair(rule, effect, scene)).map(
      (rule) => {
        const way = wayTo(effect, scene.place);
        return objection(rule.id, describe(effect, scene.place), {
          effect,
          ...way && { reason: `${way}.\n${rule.reason}` },
        });
      },
    );
  });
}

import { BUILT_IN } from "./builtin.ts";
import type { Rule } from "./rule.ts";
import { type HookName, SETTINGS, type SettingsOf } from "./settings/mod.ts";
import { withDefaults } from "./shape.ts";

/** The rules and settings in force. */
export class Policy {
  readonly rules = new Map<string, Rule>(
    Object.values(BUILT_IN.packs).flatMap((pack) => pack.rules).map((rule) => [rule.id, rule]),
  );

  rulesOf(hook: HookName): Rule[] {
    return [...this.rules.values()].filter((rule) => rule.hook === hook && rule.decision !== "off");
  }

  settings<H extends HookName>(hook: H): SettingsOf<H> {
    return withDefaults(SETTINGS[hook], {});
  }
}

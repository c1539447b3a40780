import type { ProgramExample } from "../programs/description.ts";
import { BUILT_IN_PROGRAMS, type Programs } from "../programs/registry.ts";
import type { PlaceLists } from "../target/types.ts";
import type { JsonObject } from "../text/json.ts";
import { BUILT_IN } from "./builtin.ts";
import type { Problem, Source } from "./layer.ts";
import { type Locks, locksRule } from "./locks.ts";
import type { Exceptions, Remember, Rule } from "./rule.ts";
import type { HookName, SettingsOf, Vocabulary } from "./settings.ts";
import { withDefaults } from "./shape.ts";

/**
 * The rules and settings in force. It starts as the built-in layer, and apply.ts adds the others.
 * Each broad loosening keeps the locks that stood before it, and spares the rules that they cover.
 */
export class Policy {
  readonly rules = new Map<string, Rule>();
  readonly profiles = new Set<string>();
  /** The profiles that only the project's own files turn on. */
  readonly fromProject = new Set<string>();
  readonly packs = new Set<string>();
  readonly sources: Source[] = [];
  /** Faults that keep a file from being used. */
  readonly problems: Problem[] = [];
  /** Why a local policy is left out. The other layers apply as if it were not there. */
  readonly skipped: Problem[] = [];
  /** Rules and values that cannot do what they seem to say. The rest applies. `warningsOf` finds more. */
  readonly warnings: Problem[] = [];
  /** Loosenings that a lock refused. */
  readonly refused: Omit<Problem, "line">[] = [];
  readonly given: Partial<Record<HookName, JsonObject>> = {};
  readonly hooksOff = new Map<HookName, Locks>();
  readonly exceptions: (Exceptions & { spares: Locks })[] = [];
  readonly places: (PlaceLists & { spares: Locks })[] = [];
  programs: Programs = BUILT_IN_PROGRAMS;
  /** Those of the programs that the policy files describe. */
  readonly programExamples: ProgramExample[] = [];
  locks: Locks = [];
  audit: { spares: Locks } | undefined;
  asksDeny = false;
  remember: "on" | "off" = "on";
  /** No later layer can take back an `off`. */
  resident: "on" | "off" | undefined;

  constructor(readonly vocabulary: Vocabulary) {
    for (const [name, pack] of Object.entries(BUILT_IN.packs)) {
      for (const rule of pack.rules) this.rules.set(rule.id, rule);
      if (pack.always) this.packs.add(name);
    }
    this.addProfile("core");
  }

  addProfile(name: string): void {
    this.profiles.add(name);
    const { packs = [], replaces = [] } = BUILT_IN.profiles[name];
    for (const pack of packs) this.packs.add(pack);
    for (const rule of replaces.flatMap((id) => this.rules.get(id) ?? [])) {
      if (rule.layer === "built-in" && !this.isLocked(rule)) this.rules.set(rule.id, { ...rule, decision: "off" });
    }
  }

  isLocked(rule: Rule): boolean {
    return locksRule(this.locks, rule);
  }

  /** What a yes to a rule's ask covers. A locked rule asks each time, unless the policy that locks it says otherwise. */
  remembers(rule: Rule): Remember {
    const asksEachTime = this.remember === "off" || rule.catastrophic ||
      (this.isLocked(rule) && !rule.rememberIsChosen);
    return asksEachTime ? "off" : rule.remember ?? "off";
  }

  /** Whether a rule is in force: not off, in a pack that is on, and of a hook that is on. */
  isActive(rule: Rule): boolean {
    const spared = this.hooksOff.get(rule.hook);
    return rule.decision !== "off" && (!rule.pack || this.packs.has(rule.pack)) && (!spared || locksRule(spared, rule));
  }

  rulesOf(hook: HookName): Rule[] {
    return [...this.rules.values()].filter((rule) => rule.hook === hook && this.isActive(rule));
  }

  /** Whether a hook acts. One that is switched off still runs for its locked rules. */
  runs(hook: HookName): boolean {
    return !this.hooksOff.has(hook) || this.rulesOf(hook).length > 0;
  }

  /** A hook's settings. `fallbacks` stand between the defaults and the policy files. */
  settings<H extends HookName>(hook: H, fallbacks: Partial<SettingsOf<H>> = {}): SettingsOf<H> {
    const present = Object.entries(fallbacks).filter(([, value]) => value !== undefined);
    const given = { ...Object.fromEntries(present), ...this.given[hook] };
    return withDefaults(this.vocabulary.settings[hook], given) as SettingsOf<H>;
  }
}

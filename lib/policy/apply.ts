import type { PlaceLists } from "../target/types.ts";
import { isObject, type JsonObject } from "../text/json.ts";
import { applyPrograms } from "./apply-programs.ts";
import type { Layer, Source } from "./layer.ts";
import { locksName } from "./locks.ts";
import type { Policy } from "./policy.ts";
import type { Rule } from "./rule.ts";
import type { HookName } from "./settings.ts";

type Refuse = (what: string) => void;

const STRICTNESS = ["off", "warn", "ask", "deny"];
const HARMLESS_KEYS = ["id", "decision", "reason", "instead", "examples", "locked"];

/** Adds a layer to the policy. What would loosen something that an earlier layer locked is refused, and noted. */
export function applyLayer(policy: Policy, layer: Layer, source: Source): void {
  const refuse: Refuse = (what) =>
    policy.refused.push({ file: source.file, cause: `${what} is locked by an earlier layer, and stays as it is.` });
  const { locks } = policy;
  policy.sources.push(source);
  for (const warning of layer.warnings ?? []) policy.warnings.push({ ...warning, file: source.file });
  for (const profile of layer.profiles ?? []) policy.addProfile(profile);
  for (const pack of layer.packs ?? []) policy.packs.add(pack);
  if (layer.mode === "audit" && !policy.audit && locksName(locks, "mode")) refuse("mode");
  else if (layer.mode) policy.audit = layer.mode === "audit" ? policy.audit ?? { spares: locks } : undefined;
  if (layer.ask === "ask" && policy.asksDeny && locksName(locks, "ask")) refuse("ask");
  else if (layer.ask) policy.asksDeny = layer.ask === "deny";
  if (layer.remember === "on" && policy.remember === "off" && locksName(locks, "remember")) refuse("remember");
  else if (layer.remember) policy.remember = layer.remember;
  if (layer.resident && policy.resident !== "off") policy.resident = layer.resident;
  if (layer.except || layer.except_commands) {
    policy.exceptions.push({ except: layer.except, except_commands: layer.except_commands, spares: locks });
  }
  if (layer.places) applyPlaces(policy, layer.places, refuse);
  for (const spec of layer.rules ?? []) applyRule(policy, spec, source, refuse);
  applyPrograms(policy, layer.programs ?? {}, refuse);
  for (const [hook, given] of Object.entries(layer.hooks ?? {})) applySettings(policy, hook as HookName, given, refuse);
  policy.locks = [
    ...locks,
    ...layer.lock ?? [],
    ...(layer.rules ?? []).filter((rule) => rule.locked).map((rule) => rule.id),
  ];
}

function applyPlaces(policy: Policy, { production, disposable }: PlaceLists, refuse: Refuse): void {
  const isRefused = !!disposable?.length && locksName(policy.locks, "places");
  if (isRefused) refuse("places.disposable");
  policy.places.push({ production, disposable: isRefused ? [] : disposable, spares: policy.locks });
}

function applyRule(
  policy: Policy,
  { line = 1, ...spec }: NonNullable<Layer["rules"]>[number],
  { name: layer, file }: Source,
  refuse: Refuse,
): void {
  const earlier = policy.rules.get(spec.id);
  if (earlier && policy.isLocked(earlier)) {
    const weakens = STRICTNESS.indexOf(spec.decision ?? "deny") < STRICTNESS.indexOf(earlier.decision);
    const isHarmless = ([key, value]: [string, unknown]): boolean =>
      value === undefined || HARMLESS_KEYS.includes(key) || (key === "remember" && value === "off");
    if (weakens || !Object.entries(spec).every(isHarmless)) return refuse(`Rule ${spec.id}`);
  }
  const chosen = spec.remember && { rememberIsChosen: true };
  if (spec.hook) {
    policy.rules.set(spec.id, {
      ...chosen,
      decision: "deny",
      reason: `The ${layer} policy does not allow this.`,
      ...spec,
      hook: spec.hook,
      origin: { file, line },
      layer,
    });
  } else if (earlier) {
    const joined = (key: "except" | "except_commands"): Partial<Rule> =>
      spec[key] ? { [key]: [...earlier[key] ?? [], ...spec[key]] } : {};
    const { hook, programs } = earlier;
    policy.rules.set(spec.id, {
      ...earlier,
      // A policy's own decision holds whatever undo keeps, and its own reason is shown as it is written.
      ...spec.decision && { undoable: false },
      ...spec.reason && { explain: undefined },
      ...spec,
      ...chosen,
      hook,
      programs,
      ...joined("except"),
      ...joined("except_commands"),
      layer: spec.decision ? layer : earlier.layer,
    });
  }
}

function applySettings(policy: Policy, hook: HookName, { enabled, ...values }: JsonObject, refuse: Refuse): void {
  const hookLocked = locksName(policy.locks, hook);
  if (enabled === true) policy.hooksOff.delete(hook);
  else if (enabled === false && hookLocked) refuse(`Hook ${hook}`);
  else if (enabled === false && !policy.hooksOff.has(hook)) policy.hooksOff.set(hook, policy.locks);
  const given = policy.given[hook] ??= {};
  // Saying so outright also wins over a preferences file that switches the hook off.
  if (enabled === true) given.enabled = true;
  for (const [key, value] of Object.entries(values)) {
    const { relaxes, kind } = policy.vocabulary.settings[hook][key];
    const affected = [...policy.rules.values()].filter((rule) => relaxes?.includes(rule.id) ?? rule.hook === hook);
    if (hookLocked || affected.some((rule) => policy.isLocked(rule))) refuse(`Setting ${hook}.${key}`);
    else given[key] = kind === "map" && isObject(given[key]) && isObject(value) ? { ...given[key], ...value } : value;
  }
}

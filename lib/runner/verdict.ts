import { isPaused } from "../rules/pauses.ts";
import type { Objection } from "../hook/outcome.ts";
import { locksRule } from "../policy/locks.ts";
import type { Decision, LayerName, Rule } from "../policy/rule.ts";
import type { HookName } from "../policy/settings.ts";
import { isExcepted } from "../rules/match.ts";
import type { RuleContext } from "../rules/context.ts";
import { type NamedPlace, placeOf } from "../rules/places.ts";
import { type Scope, scopesOf } from "../rules/scopes.ts";
import { clip } from "../text/format.ts";
import { redact } from "../secret-detection/redact.ts";

/** An objection after the policy has been applied to it. Its text is redacted. */
export interface Verdict {
  rule: string;
  hook: HookName;
  layer: LayerName;
  decision: Decision;
  subject: string;
  reason: string;
  instead?: string;
  /** Where the command lands. */
  place?: NamedPlace;
  /** It is only recorded: in audit mode, or because it is `paused`. */
  audited?: boolean;
  paused?: boolean;
  /** A warning that is only logged. */
  quiet?: boolean;
  /** For an ask: what a yes also covers. */
  scopes?: Scope[];
  /** An ask that an earlier yes covers. It is only logged. */
  remembered?: boolean;
  /** Lines to add for the agent. */
  notes: string[];
  alert?: { service: string | null };
}

const STRENGTH: readonly Decision[] = ["deny", "ask", "warn"];
const HEADINGS: Readonly<Record<Decision, string>> = {
  deny: "Blocked by",
  ask: "Approval needed for",
  warn: "Warning from",
};

function isLetThrough({ effect }: Objection, rule: Rule, { policy, place }: RuleContext): boolean {
  const broad = policy.exceptions.filter(({ spares }) => !rule.catastrophic && !locksRule(spares, rule));
  return !!effect && [rule, ...broad].some((exceptions) => isExcepted(exceptions, effect, place));
}

function decisionOf(found: Objection, rule: Rule, configured: Decision, { policy }: RuleContext): Decision {
  if (found.advisory) return "warn";
  const usual = rule.layer === "built-in" ? found.decision ?? configured : configured;
  // A denial becomes an ask if the effect lies in a branch of a script that may not run.
  const decision = usual === "deny" && found.effect?.uncertain ? "ask" : usual;
  return decision === "ask" && policy.asksDeny ? "deny" : decision;
}

/** The verdict of one rule. It tells of the strongest objection that no earlier yes covers. */
function verdictOf(rule: Rule, objections: readonly Objection[], context: RuleContext): Verdict | undefined {
  const { policy, env, isApproved } = context;
  const configured = rule.decision;
  if (configured === "off" || !policy.isActive(rule)) return undefined;
  const standing = objections.filter((found) => !isLetThrough(found, rule, context)).map((found) => {
    const decision = decisionOf(found, rule, configured, context);
    const scopes = decision === "ask" ? scopesOf(rule, found.effect, context) : [];
    return { found, decision, scopes, remembered: scopes.length > 0 && scopes.every((scope) => isApproved?.(scope)) };
  });
  const open = standing.filter(({ remembered }) => !remembered);
  const [first] = open.length ? strongestFirst(open) : standing;
  if (!first) return undefined;
  const { found, decision } = first;
  const scopes = open.flatMap((one) => one.scopes);
  const audited = policy.audit && !locksRule(policy.audit.spares, rule);
  const paused = !audited && decision !== "warn" && isPaused(context, rule) || undefined;
  return {
    rule: rule.id,
    hook: rule.hook,
    layer: rule.layer,
    decision,
    audited: paused ?? audited,
    paused,
    quiet: decision === "warn" && rule.quiet || undefined,
    scopes: decision === "ask" && scopes.length ? scopes : undefined,
    remembered: first.remembered || undefined,
    notes: found.notes?.map((note) => redact(note, env)) ?? [],
    alert: found.alert,
    subject: clip(redact(found.subject.slice(0, 5000), env), 300),
    reason: redact(found.reason ?? rule.reason, env),
    place: found.effect && (found.effect.kind === "run" || "remote" in found.effect && found.effect.remote)
      ? placeOf(found.effect, context)
      : undefined,
    instead: found.instead ?? rule.instead,
  };
}

/** Applies the policy to objections: one verdict a rule, strongest first. */
export function weigh(objections: readonly Objection[], context: RuleContext): Verdict[] {
  return strongestFirst([...Map.groupBy(objections, ({ rule }) => rule)].flatMap(([id, ofRule]) => {
    const rule = context.policy.rules.get(id);
    if (!rule) throw new Error(`there is no rule "${id}"`);
    return verdictOf(rule, ofRule, context) ?? [];
  }));
}

/** Whether a verdict stops the call: it is no warning, is not only recorded, and no earlier yes covers it. */
export function holds({ decision, audited, remembered }: Verdict): boolean {
  return decision !== "warn" && !audited && !remembered;
}

/** The verdicts in the order deny, ask, warn. */
export function strongestFirst<T extends { decision: Decision }>(verdicts: readonly T[]): T[] {
  return verdicts.toSorted((a, b) => STRENGTH.indexOf(a.decision) - STRENGTH.indexOf(b.decision));
}

/** A verdict as the agent reads it. */
export function explain({ decision, rule, subject, reason, instead, notes }: Verdict): string {
  return [`${HEADINGS[decision]} ${rule}: \`${subject}\``, reason, instead && `Instead: ${instead}`, ...notes].filter(
    Boolean,
  )
    .join("\n");
}

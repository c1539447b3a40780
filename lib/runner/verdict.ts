import type { Objection } from "../hook/outcome.ts";
import { locksRule } from "../policy/locks.ts";
import type { Decision, LayerName } from "../policy/rule.ts";
import type { HookName } from "../policy/settings.ts";
import { isExcepted } from "../rules/match.ts";
import type { RuleContext } from "../rules/context.ts";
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
  /** Audit mode only records it. */
  audited?: boolean;
  /** A warning that is only logged. */
  quiet?: boolean;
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

/** Applies the policy to objections: one verdict a rule, strongest first. */
export function weigh(objections: readonly Objection[], { policy, place, env }: RuleContext): Verdict[] {
  const verdicts = new Map<string, Verdict>();
  for (const found of objections) {
    const rule = policy.rules.get(found.rule);
    if (!rule) throw new Error(`there is no rule "${found.rule}"`);
    if (rule.decision === "off" || !policy.isActive(rule) || verdicts.has(rule.id)) continue;
    const broad = policy.exceptions.filter(({ spares }) => !rule.catastrophic && !locksRule(spares, rule));
    if ([rule, ...broad].some((exceptions) => found.effect && isExcepted(exceptions, found.effect, place))) continue;
    const usual = found.advisory ? "warn" : rule.layer === "built-in" ? found.decision ?? rule.decision : rule.decision;
    // A denial becomes an ask if the effect lies in a branch of a script that may not run.
    const decision = usual === "deny" && found.effect?.uncertain ? "ask" : usual;
    verdicts.set(rule.id, {
      rule: rule.id,
      hook: rule.hook,
      layer: rule.layer,
      decision: decision === "ask" && policy.asksDeny ? "deny" : decision,
      audited: policy.audit && !locksRule(policy.audit.spares, rule),
      quiet: decision === "warn" && rule.quiet || undefined,
      notes: [],
      alert: found.alert,
      subject: clip(redact(found.subject.slice(0, 5000), env), 300),
      reason: redact(found.reason ?? rule.reason, env),
      instead: found.instead ?? rule.instead,
    });
  }
  return strongestFirst([...verdicts.values()]);
}

/** The verdicts in the order deny, ask, warn. */
export function strongestFirst(verdicts: readonly Verdict[]): Verdict[] {
  return verdicts.toSorted((a, b) => STRENGTH.indexOf(a.decision) - STRENGTH.indexOf(b.decision));
}

/** A verdict as the agent reads it. */
export function explain({ decision, rule, subject, reason, instead, notes }: Verdict): string {
  return [`${HEADINGS[decision]} ${rule}: \`${subject}\``, reason, instead && `Instead: ${instead}`, ...notes].filter(
    Boolean,
  )
    .join("\n");
}

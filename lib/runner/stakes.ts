// What is at stake in this very call: a rule's reason can say so, and its ask is dropped if undo holds it all.
import type { Objection } from "../hook/outcome.ts";
import type { RuleContext } from "../rules/context.ts";

// A verdict shows one objection, and a call may raise thousands.
const MOST_EXPLAINED = 8;

async function explainOne(found: Objection, context: RuleContext): Promise<Objection> {
  const rule = context.policy.rules.get(found.rule);
  if (!rule?.explain || !found.effect) return found;
  try {
    const sentence = await context.catalog.explanations[rule.explain](found.effect, context);
    // The way through scripts stays in front of it.
    return sentence ? { ...found, reason: (found.reason ?? rule.reason).replace(rule.reason, () => sentence) } : found;
  } catch {
    // The rule's own reason is still true, and the verdict must not depend on its wording.
    return found;
  }
}

/** The same objections, with the reasons that their rules' `explain` gives for this call. */
export async function explained(objections: readonly Objection[], context: RuleContext): Promise<Objection[]> {
  const counts = new Map<string, number>();
  const all: Objection[] = [];
  for (const found of objections) {
    const count = counts.get(found.rule) ?? 0;
    counts.set(found.rule, count + 1);
    all.push(count < MOST_EXPLAINED ? await explainOne(found, context) : found);
  }
  return all;
}

/** Whether an objection is an ask that the policy lets a copy in undo's store replace. */
export function isUndoable(found: Objection, { policy }: RuleContext): boolean {
  const rule = policy.rules.get(found.rule);
  return !!rule && !!(rule.undoable ?? found.undoable) && (found.decision ?? rule.decision) === "ask" &&
    !policy.isLocked(rule) &&
    !policy.hooksOff.has("undo");
}

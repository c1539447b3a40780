import type { Policy } from "../policy/policy.ts";
import { isAllowable } from "./grants.ts";
import type { LogEntry } from "./log.ts";

// Fewer asks than this say little about a rule.
const FEWEST_ASKS = 3;

/** A rule that interrupts for nothing, to go by the answers. */
export interface AlwaysApproved {
  rule: string;
  asks: number;
  /** The command that relaxes it for calls like the latest. */
  relax: string;
}

/** The rules whose every ask in a log was approved, most asked first. */
export function alwaysApproved(entries: readonly LogEntry[], policy: Policy): AlwaysApproved[] {
  const answered = entries.filter(({ answer }) => answer === "yes" || answer === "no");
  return [...Map.groupBy(answered, ({ rule }) => rule)]
    .filter(([rule, asks]) =>
      asks.length >= FEWEST_ASKS && isAllowable(policy, rule) && policy.rules.get(rule)?.decision === "ask"
    )
    .filter(([, asks]) => asks.every(({ answer }) => answer === "yes"))
    .map(([rule, asks]) => ({ rule, asks: asks.length, relax: `belay allow ${asks.at(-1)?.id} --always` }))
    .sort((a, b) => b.asks - a.asks);
}

import { matchesWildcard } from "../paths/wildcard.ts";
import type { Rule } from "./rule.ts";

/** What the layers so far have locked. */
export type Locks = readonly string[];

/** Whether a rule id, a hook name, or a key such as `mode` is locked. */
export function locksName(locks: Locks, name: string): boolean {
  return locks.some((lock) => lock === "all" || matchesWildcard(lock, name));
}

/** Whether a rule is locked, by itself or with its hook. */
export function locksRule(locks: Locks, rule: Rule): boolean {
  return locksName(locks, rule.id) || locksName(locks, rule.hook);
}

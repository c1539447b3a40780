import built from "../../policies/built/rules.json" with { type: "json" };
import type { Rule } from "./rule.ts";

/** A set of built-in rules. */
export interface Pack {
  summary: string;
  /** It is in force whenever its hook runs, with no profile to turn it on. */
  always?: boolean;
  /** `init` lists it in a new policy, and offers it to an existing one. */
  offered?: boolean;
  rules: Rule[];
}

/** What a profile does besides wiring its hooks. */
export interface Profile {
  packs?: string[];
  /** Core rules that the profile's own hooks take over. */
  replaces?: string[];
}

/** The contents of policies/, as tools/compile-policies.ts writes them. */
export const BUILT_IN = built as unknown as { packs: Record<string, Pack>; profiles: Record<string, Profile> };

/** The names of the packs that `init` lists in a new policy. */
export function offeredPacks(): string[] {
  return Object.keys(BUILT_IN.packs).filter((name) => BUILT_IN.packs[name].offered);
}

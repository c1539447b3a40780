import type { HookName } from "./settings.ts";

/** What a rule does when it matches. */
export type Decision = "deny" | "ask" | "warn";

/** What a yes to a rule's ask can cover for the rest of a session. */
export const REMEMBER = ["file", "push", "repository", "place", "command", "session", "off"] as const;

/** One of those. */
export type Remember = (typeof REMEMBER)[number];

/** Where a piece of policy comes from, in the order in which they apply. */
export type LayerName = "built-in" | "managed" | "user" | "project" | "local";

/** One call that a rule must stop, or must let pass. */
export interface Example {
  run?: string;
  read?: string;
  write?: string;
  content?: string;
  mcp?: string;
  url?: string;
}

/** Paths and commands that are let through. */
export interface Exceptions {
  except?: string[];
  except_commands?: string[];
}

/** The programs that a rule's commands name, plainly or by a wildcard. */
export interface ProgramIndex {
  names: string[];
  patterns: string[];
}

/** A rule as it is written. The keys are described in rule-shape.ts. */
export interface RuleSpec extends Exceptions {
  id: string;
  decision?: Decision | "off";
  quiet?: boolean;
  remember?: Remember;
  undoable?: boolean;
  reason?: string;
  explain?: string;
  instead?: string;
  run?: string[];
  unless_flags?: string[];
  args?: string[];
  unless_args?: string[];
  via?: string[];
  place?: string[];
  unless_place?: string[];
  own_place?: boolean;
  read?: string[];
  write?: string[];
  delete?: string[];
  chmod?: string[];
  mcp?: string[];
  url?: string[];
  sees?: string[];
  in?: string[];
  forbid_import?: string[];
  require_import?: string[];
  forbid_call?: string[];
  require_call?: string[];
  forbid_pattern?: string[];
  require_pattern?: string[];
  forbid_unknown_keys?: boolean;
  only_if?: string[];
  unless_own_folder?: boolean;
  adr?: string;
  when?: string[];
  unless?: string[];
  catastrophic?: boolean;
  locked?: boolean;
  examples?: { stop?: Example[]; pass?: Example[] };
}

/** A rule in force. */
export interface Rule extends RuleSpec {
  hook: HookName;
  decision: Decision | "off";
  reason: string;
  pack?: string;
  /** A policy file has set `remember`. */
  rememberIsChosen?: boolean;
  programs?: ProgramIndex;
  /** The policy file that defined it. A built-in rule has none. */
  origin?: { file: string; line: number };
  /** The layer that defined it, or last changed its decision. */
  layer: LayerName;
}

import type { Effect } from "../effects/types.ts";
import type { Decision } from "../policy/rule.ts";

/** A rule is broken. The policy in force decides what comes of it. */
export interface Objection {
  kind: "objection";
  rule: string;
  /** What broke it: a command, a path. */
  subject: string;
  /** What the policy's exceptions are matched against. */
  effect?: Effect;
  /** These replace the rule's own words, and its built-in decision. */
  reason?: string;
  instead?: string;
  decision?: Decision;
  /** As a rule's `undoable`, for this effect alone. */
  undoable?: boolean;
  /** Lines to add for the agent. */
  notes?: readonly string[];
  /** It has already happened, so it can only be a warning. */
  advisory?: boolean;
  /** If the call is stopped for it, the operator is alerted. */
  alert?: { service: string };
}

/** Text for the model (`context`) or the user (`notice`), or a next task, which keeps the agent from stopping. */
export interface Message {
  kind: "context" | "notice" | "next-task";
  text: string;
}

/** After a call: changes each text in its result before the model sees it. */
export interface Rewrite {
  kind: "rewrite";
  change(text: string): string;
}

/** Before a call: these of its effects destroy nothing that `belay undo` could not bring back. */
export interface Kept {
  kind: "kept";
  effects: readonly Effect[];
}

/** All that a hook has to say. Empty means no objection. */
export type Outcome = (Objection | Message | Rewrite | Kept)[];

/** An objection under a rule. */
export function objection(
  rule: string,
  subject: string,
  details: Omit<Objection, "kind" | "rule" | "subject"> = {},
): Objection {
  return { kind: "objection", rule, subject, ...details };
}

/** Tells the model something. */
export function tellModel(text: string): Message {
  return { kind: "context", text };
}

/** Tells the model and the user the same thing. */
export function tellBoth(text: string): Message[] {
  return [tellModel(text), tellUser(text)];
}

/** Tells the user something. */
export function tellUser(text: string): Message {
  return { kind: "notice", text };
}

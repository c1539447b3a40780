import type { Effect } from "../effects/types.ts";
import type { Client } from "../event/client.ts";
import type { HookEvent } from "../event/event.ts";
import type { Host } from "../host/mod.ts";
import type { Deadline } from "../limits.ts";
import type { Surroundings } from "../place/place.ts";
import type { Policy } from "../policy/policy.ts";
import type { Vocabulary } from "../policy/settings.ts";

/** What rules need of the profiles and the clients. */
export interface RuleCatalog extends Vocabulary {
  conditions: Readonly<Record<string, Condition>>;
  explanations: Readonly<Record<string, Explanation>>;
  clients: readonly Client[];
  /** The folders, besides the state folder, in which profiles keep what the agent may not change. */
  protectedPaths(where: Surroundings): string[];
}

/** A place, with the policy in force there. */
export interface Workspace extends Host, Surroundings {
  policy: Policy;
  catalog: RuleCatalog;
}

/** What a rule is matched against: a workspace and a call's effects. */
export interface RuleContext extends Workspace {
  effects: readonly Effect[];
  /** Examples have none. */
  event?: HookEvent;
  /** When judging must end, if a client is waiting. */
  deadline?: Deadline;
  /** Whether the person has said yes in this session to an ask with this scope. */
  isApproved?(scope: { key: string }): boolean;
}

/** A test of an effect that a pattern cannot express. */
export type Condition = (effect: Effect, context: RuleContext) => boolean;

/** A rule's reason for one effect, as a whole sentence. Undefined if it knows no more than the rule's own says. */
export type Explanation = (effect: Effect, context: RuleContext) => string | undefined | Promise<string | undefined>;

import type { Env } from "../env.ts";
import type { Surroundings } from "../place/place.ts";
import type { Rule } from "../policy/rule.ts";
import type { HookName } from "../policy/settings.ts";
import type { Fields } from "../policy/shape.ts";
import type { Condition, RuleContext, Workspace } from "../rules/context.ts";
import type { Finding } from "../doctor-finding.ts";
import type { Context } from "./hook.ts";
import type { Objection, Outcome } from "./outcome.ts";

/** Someone who is alerted to serious denials. */
export interface Operator {
  isListening(where: { env: Env; policy: Context["policy"] }): boolean;
  alert(context: Context, about: { title: string; service: string | null; message: string }): Promise<void>;
}

/** A file that `belay init` starts if it is absent, and that `uninstall` removes if nobody has changed it. */
export interface StarterFile {
  /** From the client's folder. */
  path: string;
  text: string;
  /** The user has one of their own, elsewhere. */
  isNeedless?: boolean;
  /** The SHA-256 of each text that an earlier release wrote there. Such a file is brought up to date. */
  earlier?: readonly string[];
}

/** All that a profile hands the engine. Every call loads it, so what is heavy is imported when it is used. */
export interface Profile {
  name: string;
  /** Its hooks, in the order in which they run, with their settings. It may also give settings to another's hook. */
  hooks: Readonly<Record<string, Fields>>;
  /** Conditions that rules can name. */
  conditions?: Readonly<Record<string, Condition>>;
  /** Where it keeps state that the agent may not change. */
  protectedPaths?(where: Surroundings): string[];
  /** What it adds to the outcome of another's hook. */
  additions?: Partial<Record<HookName, (context: Context, outcome: Outcome) => Outcome | Promise<Outcome>>>;
  /** Its own way to match some kind of rule, for trying that rule's examples. */
  matching?: {
    isFor(rule: Rule): boolean;
    objections(rules: readonly Rule[], context: RuleContext): Objection[];
  };
  operator?: Operator;
  /** Other advice for an objection, where this profile would not let the agent follow the one that it has. */
  advise?(context: Context, advice: string, rule: string): string | undefined;
  /** What `belay doctor` checks where the profile is on. */
  checks?(workspace: Workspace): Finding[] | Promise<Finding[]>;
  starterFiles?(where: Workspace, clientFolder: string): StarterFile[];
}

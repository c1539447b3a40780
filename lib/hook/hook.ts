import type { ToolKind } from "../event/action.ts";
import type { EventName, HookEvent } from "../event/event.ts";
import type { HookName } from "../policy/settings.ts";
import type { RuleContext, Workspace } from "../rules/context.ts";
import type { Outcome } from "./outcome.ts";

/** A Deno permission. Nothing in Belay holds any other. */
export type Permission = "read" | "write" | "env" | "net" | "run";

/** What a handler is given. */
export interface Context extends RuleContext {
  event: HookEvent;
  /** A person is trying the call by hand, so nothing may be recorded. */
  trial: boolean;
  /** Whether an earlier hook of this process has blocked the call or the stop, or the objections in `more` would. */
  isHeld(more?: Outcome): boolean;
}

/** When a hook listens to an event. */
export interface Subscription {
  /** Every tool, if absent. */
  tools?: readonly ToolKind[];
  /** Seconds that it may take. */
  timeout?: number;
}

/** A hook's declaration: the one source for its build flags, its wiring and its row in the docs. */
export interface Hook {
  name: HookName;
  summary: string;
  profiles: readonly string[];
  /** If a guard fails before a call, the call is denied. Any other failure is a warning. */
  guard?: boolean;
  /** A hook that calls `isHeld` runs `late`, after those that may block. One that only reports runs `last`. */
  order?: "late" | "last";
  /** If a call touches several checkouts, it runs once for each, with that one's effects, root and policy. */
  perCheckout?: boolean;
  events: Partial<Record<EventName, Subscription>>;
  permissions: readonly Permission[];
  /** What an argument on its command line stands for. */
  byHand?: "command" | "path";
  /** A check by a model at each stop, which `belay init --agent-checks` wires as well. */
  agentCheck?: { prompt: string; timeout: number };
  /** The outside programs that it needs under this policy, for `belay doctor`. */
  needs?(where: Workspace): string[];
  /**
   * For a hook that holds `net` or `run`: whether it needs them for this event. It must be cheap, and use neither.
   * If not, the hook is run in a process that has neither, which is the fast way. Default: it always needs them.
   */
  concerns?(context: Context): boolean;
  /** After a call, the wired command runs it without waiting, and drops its outcome. */
  background?: boolean;
  handle(context: Context): Outcome | Promise<Outcome>;
}

/** What every hook needs: the project's files, the environment, and Belay's own state. No network, no subprocess. */
export const LOCAL: readonly Permission[] = ["read", "write", "env"];

/** Whether a hook holds the network or may start programs. */
export function isPrivileged({ permissions }: Pick<Hook, "permissions">): boolean {
  return permissions.includes("net") || permissions.includes("run");
}

/** The events that come before a call of one of these tools. A skill's inline commands have their own. */
export function beforeCalls(...tools: ToolKind[]): Hook["events"] {
  return { PreToolUse: { tools }, ...tools.includes("shell") && { PreSkillShellCommand: {} } };
}

/** The events that follow a call of one of these tools, or of any, whether it worked or failed. */
export function afterCalls(...tools: ToolKind[]): Hook["events"] {
  const subscription = tools.length ? { tools } : {};
  return { PostToolUse: subscription, PostToolUseFailure: subscription };
}

/** Whether a hook listens to this event. */
export function listensTo(hook: Hook, { name, call }: HookEvent): boolean {
  const tools = hook.events[name]?.tools;
  if (!tools || !call) return Object.hasOwn(hook.events, name);
  return tools.some((kind) => kind === call.kind);
}

/** Deno's flags for a set of permissions. Both forms of executable take these. */
export function permissionFlags(permissions: readonly Permission[]): string[] {
  return [...new Set(permissions)].sort().map((name) => `--allow-${name}`);
}

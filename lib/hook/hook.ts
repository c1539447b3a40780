import type { Host } from "../host/mod.ts";
import type { HookName } from "../policy/settings/mod.ts";
import { type ToolKind, TOOLS } from "../protocol/action.ts";
import type { EventName, HookEvent } from "../protocol/event.ts";
import type { Scene } from "../rules/scene.ts";
import type { Outcome } from "./outcome.ts";

/** A Deno permission. Nothing in Belay holds any other. */
export type Permission = "read" | "write" | "env" | "net" | "run";

/** What a handler is given. */
export interface Context extends Host, Scene {
  event: HookEvent;
  /** A person is trying the call by hand, so nothing may be recorded. */
  trial: boolean;
  /** Whether the call or the stop is held: by an earlier hook of this process, or by `more` under the policy in force. */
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
  events: Partial<Record<EventName, Subscription>>;
  permissions: readonly Permission[];
  /** What an argument on its command line stands for. */
  byHand?: "command" | "path";
  /** A check by a model at each stop, which `belay init --agent-checks` wires as well. */
  agentCheck?: { prompt: string; timeout: number };
  /** The outside programs that it needs under this policy, for `belay doctor`. */
  needs?(where: Omit<Scene, "effects">): string[];
  handle(context: Context): Outcome | Promise<Outcome>;
}

/** What every hook needs: the project's files, the environment, and Belay's own state. No network, no subprocess. */
export const LOCAL: readonly Permission[] = ["read", "write", "env"];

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
  return tools.some((kind) =>
    kind === "mcp" ? call.action.kind === "mcp" : TOOLS[kind].some((tool) => tool === call.tool)
  );
}

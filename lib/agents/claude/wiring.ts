import { type EventName, isBeforeCall } from "../../event/event.ts";
import type { Hook } from "../../hook/hook.ts";
import { SHIM } from "../../place/layout.ts";
import { isObject, type JsonObject, objectsIn } from "../../text/json.ts";
import { argumentsFor, CALL_TIMEOUT, fixedCommand, type FixedInstallation, GATE, MARK } from "../command.ts";
import { TOOLS } from "./action.ts";

/** Entries for the `hooks` key of a settings file, by event. */
export type Wiring = Record<string, JsonObject[]>;

/** How hooks are wired. With neither `fixed` nor `separate`, no hook is named, and the policy chooses among them. */
export interface WiringOptions {
  fixed?: FixedInstallation;
  /** One executable a hook, instead of one process an event. */
  separate?: boolean;
  /** The hooks whose checks by a model are wired too. */
  agentChecks?: readonly Hook[];
}

const DEFAULT_TIMEOUT = 10;
const AGENT_MARK = "A check for Belay. ";
const AGENT_ANSWER =
  ' Change nothing. Answer {"ok": true} if all is well, there is nothing to check, or stop_hook_active is true; ' +
  'else {"ok": false, "reason": "<what you saw>"}. The event: $ARGUMENTS';
const START = "${CLAUDE_PROJECT_DIR:-$PWD}";

// The same text stands in the user's settings and the project's, so the client runs it once. If the user's gate is
// gone, a project's shim runs only where that project's own settings would have run it.
const FIND = `${MARK}${GATE} belay_wired=; [ -r "$belay" ] || { d=${START}; belay=$d/${SHIM}; ` +
  `command -p grep -qs ${MARK} "$d/.claude/settings.json"; case $? in 1|2) exit 0;; esac; }`;

/** For the user's settings: says so if the gate is gone, as their entries then do nothing. */
export const GATE_WATCH: JsonObject = {
  hooks: [{
    type: "command",
    command: `${MARK}${GATE}; [ -r "$belay" ] || echo '${
      JSON.stringify({ systemMessage: "Belay is in your settings, but not installed for you. Run: belay init" })
    }'`,
  }],
};

function handler(event: EventName, hooks: readonly Hook[], { fixed, separate }: WiringOptions): JsonObject {
  const guards = isBeforeCall(event) && hooks.some((hook) => hook.guard);
  // A failure before a call denies it, which only a guard's may.
  const moment = isBeforeCall(event) && !guards ? "PostToolUse" : event;
  const args = argumentsFor(moment, "claude", fixed || separate ? hooks.map((hook) => hook.name) : [], separate);
  const needed = hooks.reduce((sum, hook) => sum + (hook.events[event]?.timeout ?? 0), DEFAULT_TIMEOUT);
  return {
    type: "command",
    command: fixed ? fixedCommand(fixed, moment, args, START) : `${FIND}; ${args}; . "$belay"`,
    timeout: isBeforeCall(event) ? Math.max(needed, CALL_TIMEOUT) : needed,
    ...guards && { onFailure: "block" },
  };
}

function matcher(event: EventName, hooks: readonly Hook[], { fixed, separate }: WiringOptions): JsonObject {
  const kinds = hooks.map((hook) => hook.events[event]?.tools);
  if (kinds.includes(undefined) || !(fixed || separate)) return {};
  return {
    matcher: `^(${[...new Set(kinds.flatMap((list) => list ?? []).flatMap((kind) => TOOLS[kind]))].join("|")})$`,
  };
}

/** The settings entries for a set of hooks. */
export function wiringFor(hooks: readonly Hook[], options: WiringOptions = {}): Wiring {
  const events = new Set(hooks.flatMap((hook) => Object.keys(hook.events) as EventName[]));
  return Object.fromEntries([...events].map((event) => {
    const listening = hooks.filter((hook) => event in hook.events);
    const groups = options.separate ? listening.map((hook) => [hook]) : [listening];
    const checks = event === "Stop" ? options.agentChecks?.flatMap((hook) => hook.agentCheck ?? []) ?? [] : [];
    return [event, [
      ...groups.map((group) => ({ ...matcher(event, group, options), hooks: [handler(event, group, options)] })),
      ...checks.map(({ prompt, timeout }) => ({
        hooks: [{ type: "agent", prompt: AGENT_MARK + prompt + AGENT_ANSWER, timeout }],
      })),
    ]];
  }));
}

/** Whether Belay wrote this handler. */
export function isOurs(handler: unknown): boolean {
  return isObject(handler) &&
    (String(handler.command).startsWith(MARK) || String(handler.prompt).startsWith(AGENT_MARK));
}

/** One of Belay's commands in a settings file. */
export interface Entry {
  event: string;
  matcher: string;
  command: string;
  /** The hooks that it names. None, if the policy chooses. */
  hooks: string[];
  /** `gate` goes through the user's gate or the project's shim. `direct` is the form of version 0.1. */
  form: "gate" | "fixed" | "direct";
  /** The executable that runs it: `belay`, or a hook's own. */
  executable: string;
}

function readCommand(command: string): Pick<Entry, "hooks" | "form" | "executable"> | undefined {
  const [, file, run] = /^belay=".*?\/([\w-]+)"; .*? exec "\$belay"(?: run ([\w -]+))?;/.exec(command) ?? [];
  if (file) return { form: "direct", executable: file, hooks: (run ?? file).split(" ") };
  const [args, names, alone] = /^belay=.*; set -- \w+ claude(?: ([\w,-]+))?( alone)?;/.exec(command) ?? [];
  if (!args) return undefined;
  const form = command.startsWith(FIND) ? "gate" : "fixed";
  return { form, executable: alone ? names : "belay", hooks: names?.split(",") ?? [] };
}

/** Belay's commands in some settings. */
export function entriesIn(settings: JsonObject): Entry[] {
  return Object.entries(isObject(settings.hooks) ? settings.hooks : {}).flatMap(([event, groups]) =>
    objectsIn(groups).flatMap((group) =>
      objectsIn(group.hooks).map((one) => String(one.command)).flatMap((command) => {
        const read = readCommand(command);
        return read ? { ...read, event, command, matcher: String(group.matcher ?? "") } : [];
      })
    )
  );
}

/** Whether some entries run a hook of the policy on each of its events and tools. */
export function isWired(hook: Hook, entries: readonly Entry[]): boolean {
  const wired = entries.filter(({ hooks }) => !hooks.length || hooks.includes(hook.name));
  return Object.entries(hook.events).every(([event, { tools }]) =>
    wired.some(({ event: name, matcher }) =>
      name === event &&
      (!matcher || tools?.flatMap((kind) => TOOLS[kind]).every((tool) => matcher.split(/[(|)]/).includes(tool)))
    )
  );
}

/** The settings with Belay's entries replaced by `wiring`. Everything else stays as it is. */
export function withWiring(settings: JsonObject, wiring: Wiring): JsonObject {
  const before = isObject(settings.hooks) ? settings.hooks : {};
  const hooks: JsonObject = {};
  for (const event of new Set([...Object.keys(before), ...Object.keys(wiring)])) {
    const groups = before[event] ?? [];
    if (!Array.isArray(groups)) throw new Error(`"hooks.${event}" is not a list`);
    const kept = groups.flatMap((group) => {
      if (!isObject(group) || !objectsIn(group.hooks).some(isOurs)) return [group];
      const others = objectsIn(group.hooks).filter((one) => !isOurs(one));
      return others.length ? [{ ...group, hooks: others }] : [];
    });
    const all = [...kept, ...wiring[event] ?? []];
    if (all.length || !groups.length) hooks[event] = all;
  }
  const { hooks: _, ...rest } = settings;
  return Object.keys(hooks).length ? { ...settings, hooks } : rest;
}

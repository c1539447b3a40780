import { type EventName, isBeforeCall } from "../../event/event.ts";
import type { Hook } from "../../hook/hook.ts";
import { shellQuote } from "../../text/format.ts";
import { isObject, type JsonObject, objectsIn } from "../../text/json.ts";
import { TOOLS } from "./action.ts";

/** Entries for the `hooks` key of a settings file, by event. */
export type Wiring = Record<string, JsonObject[]>;

/** How hooks are wired. */
export interface WiringOptions {
  /** Shell text for the folder of the executables, such as `$CLAUDE_PROJECT_DIR/.claude/hooks`. */
  folder: string;
  /** One executable a hook, instead of one process an event. */
  separate?: boolean;
  /** Also wire the checks that a model makes at each stop. */
  agentChecks?: boolean;
  /** Profiles to turn on, where there is no policy file to list them. */
  profiles?: readonly string[];
}

const DEFAULT_TIMEOUT = 10;
// Belay knows its own entries by this start, and touches no other.
const MARK = "belay=";
const AGENT_MARK = "A check for Belay. ";
const AGENT_ANSWER =
  ' Change nothing. Answer {"ok": true} if all is well, there is nothing to check, or stop_hook_active is true; ' +
  'else {"ok": false, "reason": "<what you saw>"}. The event: $ARGUMENTS';
const MISSING = "Belay is wired into this project but not installed on this machine. " +
  "Ask the user to run, in a clone of Belay: make install PROJECT=<this project>";

function handler(event: EventName, hooks: readonly Hook[], { folder, separate, profiles }: WiringOptions): JsonObject {
  const guards = isBeforeCall(event) && hooks.some((hook) => hook.guard);
  const [file, args] = separate ? [hooks[0].name, ""] : ["belay", ` run ${hooks.map((hook) => hook.name).join(" ")}`];
  const missing = guards
    ? `echo ${shellQuote(MISSING)} >&2; exit 2`
    : `echo ${shellQuote(JSON.stringify({ systemMessage: MISSING }))}`;
  const setUp = profiles ? `export BELAY_PROFILES="${profiles.join(",")},$BELAY_PROFILES"; ` : "";
  return {
    type: "command",
    command: `${MARK}"${folder}/${file}"; ${setUp}[ -x "$belay" ] && exec "$belay"${args}; ${missing}`,
    timeout: hooks.reduce((sum, hook) => sum + (hook.events[event]?.timeout ?? 0), DEFAULT_TIMEOUT),
    ...guards && { onFailure: "block" },
  };
}

function matcher(event: EventName, hooks: readonly Hook[]): JsonObject {
  const kinds = hooks.map((hook) => hook.events[event]?.tools);
  if (kinds.includes(undefined)) return {};
  return {
    matcher: `^(${[...new Set(kinds.flatMap((list) => list ?? []).flatMap((kind) => TOOLS[kind]))].join("|")})$`,
  };
}

/** The settings entries for a set of hooks. */
export function wiringFor(hooks: readonly Hook[], options: WiringOptions): Wiring {
  const events = new Set(hooks.flatMap((hook) => Object.keys(hook.events) as EventName[]));
  return Object.fromEntries([...events].map((event) => {
    const listening = hooks.filter((hook) => event in hook.events);
    const groups = options.separate ? listening.map((hook) => [hook]) : [listening];
    const checks = event === "Stop" && options.agentChecks ? listening.flatMap((hook) => hook.agentCheck ?? []) : [];
    return [event, [
      ...groups.map((group) => ({ ...matcher(event, group), hooks: [handler(event, group, options)] })),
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

/** Each hook that Belay's own entries wire. */
export function wiredHooks(
  settings: JsonObject,
): { event: string; matcher: string; executable: string; hook: string }[] {
  return Object.entries(isObject(settings.hooks) ? settings.hooks : {}).flatMap(([event, groups]) =>
    objectsIn(groups).flatMap((group) =>
      objectsIn(group.hooks).flatMap(({ command }) => {
        const [, executable, names] =
          /^belay=".*?\/([\w-]+)"; .*? exec "\$belay"(?: run ([\w -]+))?;/.exec(String(command)) ?? [];
        return executable
          ? (names ?? executable).split(" ").map((hook) => ({
            event,
            matcher: String(group.matcher ?? ""),
            executable,
            hook,
          }))
          : [];
      })
    )
  );
}

/** Whether the settings wire a hook to each of its events and tools. */
export function isWired(hook: Hook, settings: JsonObject): boolean {
  const wired = wiredHooks(settings).filter((entry) => entry.hook === hook.name);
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

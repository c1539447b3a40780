import { type Hook, isPrivileged } from "../lib/hook/hook.ts";
import type { HookName } from "../lib/policy/settings.ts";
import { isTrusted } from "../lib/runner/coverage-notices.ts";
import type { Chooser } from "../lib/runner/plan.ts";
import { LISTENERS, LOADERS } from "./built/list.ts";

/** Every hook, in the order in which they run. tools/list-hooks.ts makes the list from the profiles' tables. */
export const HOOKS: Readonly<Record<HookName, () => Promise<Hook>>> = LOADERS;

/** The hooks of some profiles. */
export async function hooksOf(profiles: Iterable<string>): Promise<Hook[]> {
  const wanted = new Set(profiles);
  return (await allHooks()).filter((hook) => hook.profiles.some((profile) => wanted.has(profile)));
}

/** Every hook's declaration. */
export function allHooks(): Promise<Hook[]> {
  return Promise.all(Object.values(HOOKS).map((load) => load()));
}

const loaded = new Map<string, Hook>();

async function load(name: HookName): Promise<Hook> {
  const hook = await HOOKS[name]();
  loaded.set(name, hook);
  return hook;
}

/** Chooses the named hooks, or else those of the policy's profiles. It loads only those that listen to the event. */
export function chooserOf(names: readonly string[]): Chooser {
  return async (context) => {
    const { event, policy } = context;
    const hooks: Hook[] = [];
    for (const [name, profiles] of LISTENERS[event.name] ?? []) {
      const on = profiles.filter((profile) => policy.profiles.has(profile));
      if (names.length ? !names.includes(name) : !on.length) continue;
      const hook = loaded.get(name) ?? await load(name as HookName);
      const needsTrust = !names.length && isPrivileged(hook) && on.every((profile) => policy.fromProject.has(profile));
      if (!needsTrust || isTrusted(context)) hooks.push(hook);
    }
    return hooks;
  };
}

import { type Hook, isPrivileged } from "../lib/hook/hook.ts";
import type { HookName } from "../lib/policy/settings.ts";
import { isTrusted } from "../lib/runner/coverage-notices.ts";
import type { Chooser } from "../lib/runner/plan.ts";
import { LIST } from "./built/list.ts";

/** Every hook, in the order in which they run. tools/list-hooks.ts makes the list from the profiles' tables. */
export const HOOKS: Readonly<Record<HookName, Hook>> = LIST;

/** Every hook's declaration. */
export function allHooks(): Hook[] {
  return Object.values(HOOKS);
}

/** The hooks of some profiles. */
export function hooksOf(profiles: Iterable<string>): Hook[] {
  const wanted = new Set(profiles);
  return allHooks().filter((hook) => hook.profiles.some((profile) => wanted.has(profile)));
}

/** Of the hooks that listen to an event, chooses the named ones, or else those of the policy's profiles. */
export function chooserOf(names: readonly string[]): Chooser {
  return (context) => {
    const { event, policy } = context;
    return allHooks().filter((hook) => {
      if (!hook.events[event.name]) return false;
      if (names.length) return names.includes(hook.name);
      const on = hook.profiles.filter((profile) => policy.profiles.has(profile));
      const needsTrust = isPrivileged(hook) && on.every((profile) => policy.fromProject.has(profile));
      return on.length > 0 && (!needsTrust || isTrusted(context));
    });
  };
}

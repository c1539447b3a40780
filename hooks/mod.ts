import type { Hook } from "../lib/hook/hook.ts";
import type { HookName } from "../lib/policy/settings.ts";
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

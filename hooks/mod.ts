import type { Hook } from "../lib/hook/hook.ts";
import type { HookName } from "../lib/policy/settings.ts";
import { LOADERS } from "./built/list.ts";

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

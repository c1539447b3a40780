// The hooks for an event. Most calls meet only core's, so the others are loaded when one is wanted.
import { type Hook, isPrivileged } from "../lib/hook/hook.ts";
import { isTrusted } from "../lib/runner/coverage-notices.ts";
import type { Chooser } from "../lib/runner/plan.ts";
import { LIST } from "./built/core.ts";

type Hooks = Readonly<Record<string, Hook>>;

const CORE: Hooks = LIST;

async function everyHook(): Promise<Hooks> {
  return (await import("./mod.ts")).HOOKS;
}

/** Hooks by name, in the order in which they run. They include each of these names that is a hook's. */
export async function hooksHolding(names: readonly string[]): Promise<Hooks> {
  return names.every((name) => Object.hasOwn(CORE, name)) ? CORE : await everyHook();
}

/** Of the hooks that listen to an event, chooses the named ones, or else those of the policy's profiles. */
export function chooserOf(names: readonly string[]): Chooser {
  return async (context) => {
    const { event, policy } = context;
    const hooks = names.length || policy.profiles.size === 1 ? await hooksHolding(names) : await everyHook();
    return Object.values(hooks).filter((hook) => {
      if (!hook.events[event.name]) return false;
      if (names.length) return names.includes(hook.name);
      const on = hook.profiles.filter((profile) => policy.profiles.has(profile));
      const needsTrust = isPrivileged(hook) && on.every((profile) => policy.fromProject.has(profile));
      return on.length > 0 && (!needsTrust || isTrusted(context));
    });
  };
}

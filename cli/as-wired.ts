import type { Hook } from "../lib/hook/hook.ts";
import { coverageOf } from "../lib/install/claude/coverage.ts";
import type { Workspace } from "../lib/rules/context.ts";

/** The hooks as they act under the project's wiring: a guard in a process of its own never learns what undo keeps. */
export function asWired(hooks: readonly Hook[], where: Workspace): Hook[] {
  const { files } = coverageOf({ ...where, place: { ...where.place, cwd: where.place.project } });
  const isApart = files.flatMap(({ entries }) => entries)
    .some(({ hooks: named }) => named.includes("bash-guard") && !named.includes("undo"));
  return hooks.map((hook) =>
    isApart && hook.name === "undo"
      ? { ...hook, handle: async (context) => (await hook.handle(context)).filter(({ kind }) => kind !== "kept") }
      : hook
  );
}

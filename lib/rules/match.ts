import { isFileEffect } from "../effects/describe.ts";
import type { Effect, FileEffect, Run } from "../effects/types.ts";
import { matchesPath } from "../paths/pattern.ts";
import type { Place } from "../place/place.ts";
import { hasOperand, hasOption, isIndexed, matchesCommand } from "../policy/command-pattern.ts";
import type { Exceptions, Rule } from "../policy/rule.ts";
import { touchesPath } from "./path.ts";
import type { Scene } from "./scene.ts";

/** Whether a rule matches an effect, exceptions aside. */
export function matches(rule: Rule, effect: Effect, scene: Scene): boolean {
  const named = effect.kind === "run"
    ? matchesRun(rule, effect)
    : isFileEffect(effect)
    ? matchesFile(rule, effect, scene)
    : rule.sees?.includes(effect.kind === "hazard" ? effect.cause : effect.kind);
  if (!named) return false;
  const holds = (condition: string): boolean => scene.catalog.conditions[condition](effect, scene);
  return (rule.when?.every(holds) ?? true) && !rule.unless?.some(holds);
}

function matchesRun(rule: Rule, run: Run): boolean {
  const { programs } = rule;
  if (
    !programs || !(isIndexed(programs, run.program) || (run.family !== run.program && isIndexed(programs, run.family)))
  ) return false;
  const { run: commands, args, unless_args, unless_flags, via } = rule;
  return !!commands && !run.rehearsal && matchesCommand(commands, run) &&
    (!args || hasOperand(args, run)) && (!via || via.some((wrapper) => run.via.includes(wrapper))) &&
    !(unless_args && hasOperand(unless_args, run)) && !unless_flags?.some((option) => hasOption(run, option));
}

function matchesFile(rule: Rule, effect: FileEffect, scene: Scene): boolean {
  const touches = (patterns: string[] | undefined): boolean => !!patterns && touchesPath(patterns, effect, scene);
  // An empty folder harms only a path that is guarded even against a change of mode.
  if (effect.folder) return touches(rule.chmod) && !!rule.write;
  return touches(rule[effect.kind]) || (effect.kind === "delete" && touches(rule.write));
}

/** Whether the effect's path, or the command behind it, is excepted. */
export function isExcepted({ except, except_commands }: Exceptions, effect: Effect, place: Place): boolean {
  const run = effect.kind === "run" ? effect : effect.by;
  return !!(except && isFileEffect(effect) && matchesPath(except, effect.path, place)) ||
    !!(except_commands && run && matchesCommand(except_commands, run));
}

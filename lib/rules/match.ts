import { isFileEffect, runBehind } from "../effects/describe.ts";
import type { Effect, FileEffect, Run } from "../effects/types.ts";
import { matchesPath } from "../paths/pattern.ts";
import type { Place } from "../place/place.ts";
import { hasOption, hasText, isIndexed, type Leeway, matchesCommand } from "../policy/command-pattern.ts";
import type { Exceptions, Rule } from "../policy/rule.ts";
import { looseSpellingsOf, spellingsOf } from "../policy/same-command.ts";
import { touchesPath } from "./path.ts";
import { meetsPlace } from "./places.ts";
import { contactsUrl, matchesTool } from "./remote.ts";
import type { RuleContext } from "./context.ts";

/** Whether a rule matches an effect, exceptions aside. */
export function matches(rule: Rule, effect: Effect, context: RuleContext): boolean {
  if (!names(rule, effect, context) && !(rule.url && contactsUrl(rule.url, effect))) return false;
  const holds = (condition: string): boolean => context.catalog.conditions[condition](effect, context);
  return (rule.when?.every(holds) ?? true) && !rule.unless?.some(holds) && meetsPlace(rule, effect, context);
}

function names(rule: Rule, effect: Effect, context: RuleContext): boolean {
  switch (effect.kind) {
    case "read":
    case "write":
    case "delete":
    case "chmod":
      return matchesFile(rule, effect, context);
    case "run":
      if (!rule.origin) return spellingsOf(effect).some((run) => matchesRun(rule, run));
      return looseSpellingsOf(effect).some((run) => matchesRun(rule, run, { roots: context.place, broad: true }));
    case "mcp":
      return !!rule.mcp && matchesTool(rule.mcp, effect) && passesFilters(rule, effect.texts.map(([, text]) => text));
    case "hazard":
      return !!rule.sees?.includes(effect.cause);
    case "print":
    case "send":
    case "fetch":
    case "search":
      return !!rule.sees?.includes(effect.kind);
  }
}

function passesFilters({ args, unless_args }: Rule, operands: readonly string[]): boolean {
  return (!args || hasText(args, operands)) && !(unless_args && hasText(unless_args, operands));
}

function matchesRun(rule: Rule, run: Run, leeway?: Leeway): boolean {
  const { programs } = rule;
  if (
    !programs || !(isIndexed(programs, run.program) || (run.family !== run.program && isIndexed(programs, run.family)))
  ) return false;
  const { run: commands, unless_flags, via } = rule;
  return !!commands && !run.rehearsal && matchesCommand(commands, run, leeway) &&
    passesFilters(rule, run.line.operands) && (!via || via.some((wrapper) => run.via.includes(wrapper))) &&
    !unless_flags?.some((option) => hasOption(run, option));
}

function matchesFile(rule: Rule, effect: FileEffect, context: RuleContext): boolean {
  const touches = (patterns: string[] | undefined): boolean => !!patterns && touchesPath(patterns, effect, context);
  // An empty folder harms only a path that is guarded even against a change of mode.
  if (effect.folder) return touches(rule.chmod) && !!rule.write;
  return touches(rule[effect.kind]) || (effect.kind === "delete" && touches(rule.write));
}

/** Whether the effect's path, or the command behind it, is excepted. */
export function isExcepted({ except, except_commands }: Exceptions, effect: Effect, place: Place): boolean {
  const run = runBehind(effect);
  return !!(except && isFileEffect(effect) && matchesPath(except, effect.path, place)) ||
    !!(except_commands && run &&
      looseSpellingsOf(run).some((one) => matchesCommand(except_commands, one, { roots: place })));
}

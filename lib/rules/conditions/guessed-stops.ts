import type { Effect, GuessedCommand, Run } from "../../effects/types.ts";
import { locksRule } from "../../policy/locks.ts";
import type { Rule } from "../../policy/rule.ts";
import { clip } from "../../text/format.ts";
import { isExcepted, matches } from "../match.ts";
import type { RuleContext } from "../context.ts";
import { isExemptInScript } from "./scripts.ts";

const LONGEST_COMMAND = 200;

/** Whether a rule denies an effect or asks about it, after exceptions. */
export function stops(rule: Rule, effect: Effect, context: RuleContext): boolean {
  if (rule.decision === "warn" || !matches(rule, effect, context) || isExemptInScript(rule, effect, context)) {
    return false;
  }
  const broad = context.policy.exceptions.filter(({ spares }) => !rule.catastrophic && !locksRule(spares, rule));
  return ![rule, ...broad].some((exceptions) => isExcepted(exceptions, effect, context.place));
}

/** Words that are only guessed to be a command are not worth a second guess. */
function isSecondGuess(rule: Rule, effect: Effect): boolean {
  if (effect.kind === "hazard") return effect.cause === "unparsed" || effect.cause === "unknown-code";
  return effect.kind === "run" && !effect.line.program.isDescribed && !rule.origin && !!rule.run?.includes("*");
}

function ruleAgainst({ effects }: GuessedCommand, context: RuleContext): Rule | undefined {
  const inner = { ...context, effects };
  const rules = [...context.policy.rulesOf("bash-guard"), ...context.policy.rulesOf("file-guard")];
  const broken = rules.filter((rule) => effects.some((one) => !isSecondGuess(rule, one) && stops(rule, one, inner)));
  return broken.find((rule) => rule.decision === "deny") ?? broken[0];
}

/** The first command in an unknown program's arguments that Belay would stop, and the rule that would. */
export function guessedStop({ guessed = [] }: Run, context: RuleContext): { text: string; rule: Rule } | undefined {
  for (const command of guessed) {
    const rule = ruleAgainst(command, context);
    if (rule) return { text: command.text, rule };
  }
}

/** That, for people: "It may run `git reset --hard`, which git.reset-hard stops: …". */
export function wayToGuessedStop(effect: Effect, context: RuleContext): string | undefined {
  const stop = effect.kind === "run" ? guessedStop(effect, context) : undefined;
  if (!stop) return undefined;
  const { id, reason } = stop.rule;
  return `It may run \`${clip(stop.text, LONGEST_COMMAND)}\`, which ${id} stops. ${reason.replace(/\.$/, "")}`;
}

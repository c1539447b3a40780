import { alternatives } from "../paths/pattern.ts";
import { EXACTLY } from "../policy/command-syntax.ts";
import type { Policy } from "../policy/policy.ts";
import type { Example, Rule } from "../policy/rule.ts";
import { shownPath } from "../policy/respelling/paths.ts";
import { isExcepted, matches } from "../rules/match.ts";
import { shellQuote } from "../text/format.ts";
import type { Engine } from "../engine.ts";
import { contextOfExample } from "./examples.ts";

const MOST_READINGS = 8;

/** A text that a wildcard pattern stands for. */
function instanceOf(pattern: string): string {
  return pattern.replace(
    /\\(.)|\[([!^]?)[^\]]*([^\]])\]|\*+|\?/g,
    (_, escaped, negated, last) => escaped ?? (negated ? "_" : last ?? "x"),
  );
}

function onPath(call: (path: string) => Example): (text: string) => Example[] {
  return (text) => {
    const path = text.replace(/(?<=.)\/$/, "");
    return [path, `${path}/x`, `x/${path}`].map(call);
  };
}

function byCommand(command: string): (text: string) => Example[] {
  return onPath((path) => ({ run: `${command} -- ${path.replace(/(?<=^~\/|^(?!~\/)).+/, shellQuote)}` }));
}

/** The calls that a pattern plainly names, by key. */
const READINGS = {
  run: (text: string): Example[] => [{ run: text }, { run: `${text} x` }],
  read: onPath((read) => ({ read })),
  write: onPath((write) => ({ write })),
  delete: byCommand("rm"),
  chmod: byCommand("chmod 600"),
  mcp: (mcp: string): Example[] => [{ mcp }],
  url: (text: string): Example[] =>
    [text.replace(/^([^/]*):x/, "$1:1"), `${text}/x`].map((url) => ({ url: `https://${url}` })),
};

type Key = keyof typeof READINGS;

async function faultOf(rule: Rule, key: Key, pattern: string, policy: Policy, engine: Engine): Promise<string | void> {
  const { id, hook, decision, reason, layer, origin, programs } = rule;
  const takenBack = rule[key]?.slice(rule[key].indexOf(pattern)).filter((one) => one[0] === "!") ?? [];
  const alone: Rule = { id, hook, decision, reason, layer, origin, programs, [key]: [pattern, ...takenBack] };
  const examples = alternatives(pattern).slice(0, MOST_READINGS).map(instanceOf).flatMap(READINGS[key]);
  let cause = "matches no call, not even its own words";
  for (const example of examples) {
    const context = await contextOfExample(example, policy, engine);
    const matched = context.effects.filter((effect) => matches(alone, effect, context));
    if (matched.some((effect) => !isExcepted(rule, effect, context.place))) return;
    if (matched.length) cause = "is all taken back by the rule's own exception. Narrow that";
    else if (context.effects.some((effect) => effect.kind === "run" && effect.rehearsal)) {
      cause = "only shows help or rehearses, and no rule stops that. Leave out that option";
    } else if (key === "run" && !context.effects.some(({ kind }) => kind === "run")) {
      cause = `starts no program. ${/^(source|\.) /.test(pattern) ? 'Guard the file with "read"' : "Name a program"}`;
    }
  }
  return `${id}: "${key === "run" ? pattern : shownPath(pattern)}" ${cause}.`;
}

/** Why a rule would miss the very call that one of its patterns spells out; nothing if it would not. */
export async function deadPatternOf(rule: Rule, policy: Policy, engine: Engine): Promise<string | undefined> {
  for (const key of Object.keys(READINGS) as Key[]) {
    for (const pattern of rule[key]?.filter((one) => one[0] !== "!" && !one.startsWith(EXACTLY)) ?? []) {
      const fault = await faultOf(rule, key, pattern, policy, engine);
      if (fault) return fault;
    }
  }
}

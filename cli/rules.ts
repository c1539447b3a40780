import builtInExamples from "../policies/built/examples.json" with { type: "json" };
import { displayPath } from "../lib/paths/pattern.ts";
import { matchesWildcard } from "../lib/paths/wildcard.ts";
import { ruleShape } from "../lib/policy/rule-shape.ts";
import type { Rule } from "../lib/policy/rule.ts";
import { shownPath } from "../lib/policy/respelling/paths.ts";
import type { Workspace } from "../lib/rules/context.ts";
import { describeExample } from "../lib/policy-check/examples.ts";
import { shellQuote } from "../lib/text/format.ts";
import { didYouMean } from "../lib/text/suggest.ts";
import type { Command } from "./command.ts";
import { wrapped } from "./layout.ts";
import { report, table } from "./output.ts";
import { JSON_OPTION, openSoundWorkspace, PROJECT_OPTION } from "./workspace.ts";

const BUILT_IN_EXAMPLES: Record<string, Rule["examples"]> = builtInExamples;

function adviceOn({ id, catastrophic, locked, decision, pack }: Rule, { policy }: Workspace): string {
  if (pack && !policy.packs.has(pack)) return `To turn it on, add "${pack}" to "packs", and run: belay test`;
  if (locked || catastrophic || decision === "off") return `To see what it has stopped: belay log --rule ${id}`;
  return "To let a call through: belay allow, or belay allow --always";
}

/** One rule, whole: what it matches, why, and its examples. */
function pageOf(rule: Rule, workspace: Workspace): string {
  const { id, decision, hook, layer, origin, catastrophic, locked, reason, instead, adr, examples } = rule;
  const where = origin ? `${displayPath(origin.file, workspace.place)}:${origin.line}` : `${layer} layer`;
  const traits = [decision, hook, where, catastrophic && "catastrophic", locked && "locked"].filter(Boolean);
  const rowsOf = (label: string, values: readonly string[] = []): string[][] =>
    values.map((value, index) => ["", index ? "" : label, value]);
  const patterns = Object.keys(ruleShape(workspace.catalog).fields ?? {}).flatMap((key) => {
    const values = rule[key as keyof Rule];
    return Array.isArray(values) ? rowsOf(key, values.map(shownPath)) : [];
  });
  const shown = [
    ...rowsOf("stops", examples?.stop?.map(describeExample)),
    ...rowsOf("passes", examples?.pass?.map(describeExample)),
  ];
  return [
    wrapped(`${id} (${traits.join(", ")})`),
    wrapped([reason, instead && `Instead: ${instead}`, adr && `See ${adr}.`].filter(Boolean).join("\n")),
    patterns.length && `Matches:\n${table(patterns, { wraps: true })}`,
    shown.length && `Examples:\n${table(shown, { wraps: true })}`,
    wrapped(adviceOn(rule, workspace)),
  ].filter(Boolean).join("\n\n");
}

/** The rules that a word names: by a pattern, by the start of their ids, by their pack or hook, or by a part of an id. */
function named(word: string, all: readonly Rule[]): Rule[] {
  const tests = [
    ({ id }: Rule) => matchesWildcard(word, id),
    ({ id, pack, hook }: Rule) => id.startsWith(`${word.replace(/\.$/, "")}.`) || pack === word || hook === word,
    ({ id }: Rule) => id.includes(word.toLowerCase()),
  ];
  return tests.map((test) => all.filter(test)).find(({ length }) => length) ?? [];
}

export const rules: Command = {
  usage: "rules [ID or PATTERN] [--all]",
  summary: "List the rules in force, or show one with its examples.\nA word such as git, or 'git.*', narrows the list.",
  words: ["", "RULE"],
  options: { "--all": "Include rules that are off.", ...PROJECT_OPTION, ...JSON_OPTION },
  async run(args, host) {
    const workspace = await openSoundWorkspace(args, host);
    const { policy } = workspace;
    const [word = "*"] = args.words;
    const found = named(word, [...policy.rules.values()]).map((rule): Rule => ({
      ...rule,
      programs: undefined,
      decision: policy.isActive(rule) ? rule.decision : "off",
      locked: policy.isLocked(rule),
    }));
    if (!found.length && !args.flag("json")) {
      throw new Error(`No rule is called "${word}".${didYouMean(word, policy.rules.keys())} To list them: belay rules`);
    }
    const one = found.find(({ id }) => id === word);
    if (one && !one.origin) one.examples ??= BUILT_IN_EXAMPLES[one.id];
    const listed = found.filter((rule) => args.flag("all") || rule === one || rule.decision !== "off");
    report(args, listed, () => {
      if (one) return pageOf(one, workspace);
      if (!listed.length) return `Those rules are all off. To list them: belay rules --all ${shellQuote(word)}`;
      const rows = listed.map((
        rule,
      ) => [rule.id, rule.decision, rule.layer + (rule.locked ? ", locked" : ""), rule.reason]);
      const list = table(rows, { headings: ["rule", "does", "layer", "reason"] });
      return `${list}\n\nTo see one, with its examples: belay rules ${listed[0].id}`;
    });
    return 0;
  },
};

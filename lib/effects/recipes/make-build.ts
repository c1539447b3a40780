import type { Call } from "../call.ts";
import { stemOf } from "./make-functions.ts";
import type { Locals, MakeVariables } from "./make-variables.ts";
import type { MakeRule, RecipeLine } from "./makefile.ts";

/** The recipe of a target with these rules. A later one overrides an earlier one, except among `::` rules. */
function recipeOf(rules: readonly MakeRule[]): RecipeLine[] {
  if (rules.some((rule) => rule.doubleColon)) return rules.flatMap((rule) => rule.lines);
  const recipes = rules.map((rule) => rule.lines).filter((lines) => lines.length);
  const lastCertain = recipes.findLastIndex((lines) => lines.some((line) => !line.uncertain));
  const possible = recipes.slice(Math.max(lastCertain, 0));
  return possible.flat().map(({ text, uncertain }) => ({ text, uncertain: uncertain || possible.length > 1 }));
}

/** One run of make, once its files are read. */
export class Build {
  readonly #rules = new Map<string, MakeRule[]>();
  readonly #patterns: [pattern: string, rule: MakeRule][] = [];
  readonly #done = new Set<string>();

  /** `dryRun` holds those of the letters `n`, `q` and `t` that make was given as options. */
  constructor(
    rules: readonly MakeRule[],
    private readonly variables: MakeVariables,
    private readonly folder: string,
    private readonly dryRun: string,
  ) {
    for (const rule of rules) {
      for (const target of rule.targets) {
        if (target.includes("%")) this.#patterns.push([target, rule]);
        else this.#rules.set(target, [...this.#rules.get(target) ?? [], rule]);
      }
    }
  }

  /** Follows a target, after its prerequisites. `args` are the values that the command line gives. */
  make(call: Call, target: string, args: readonly string[], inherited: Locals = {}): string {
    const { variables, folder } = this;
    if (this.#done.has(target) || variables.failed) return "";
    this.#done.add(target);
    const isPhony = this.#rules.get(".PHONY")?.some((rule) => rule.prerequisites.includes(target));
    const exists = !isPhony && !!call.analysis.files.stat(call.absolute(`${folder}/${target}`));
    const [rules, stem] = this.#rulesFor(target, exists);
    const main = rules.findLast((rule) => rule.lines.length) ?? rules[0];
    if (!main) return "";
    const needs = rules.flatMap((rule) => rule.prerequisites).map((name) => name.replace("%", () => stem));
    variables.usedAuthored = false;
    const own: Record<string, string> = { ...inherited };
    for (const [name, value] of rules.flatMap(({ sets }) => sets ? [sets] : [])) {
      if (!Object.hasOwn(variables.given, name)) own[name] = variables.expand(value, own);
    }
    const locals = { ...own, "@": target, "*": stem, "<": needs[0] ?? "", "^": needs.join(" "), "@D": `${target}/..` };
    const recipe = recipeOf(rules);
    const commands = recipe.flatMap((line) => this.#commandsIn(line, locals));
    const stops = variables.failed;
    const authored = variables.usedAuthored || rules.some((rule) => rule.authored);
    const text = recipe.map((line) => line.text).join("\n");
    // Prerequisites are made before the recipe is expanded, so an `$(error …)` in it does not spare them.
    variables.failed = false;
    return call.enter({ file: main.file, name: target, text, authored, args }, (inside) => {
      const before = needs.map((name) => this.make(inside, name, args, own)).join("");
      variables.failed ||= stops;
      // A file that is there may be up to date.
      return before + (variables.failed ? "" : inside.perhaps(exists, () => this.#run(inside, commands)));
    });
  }

  #rulesFor(target: string, exists: boolean): [rules: MakeRule[], stem: string] {
    const own = this.#rules.get(target) ?? [];
    if (exists || own.some((rule) => rule.lines.length)) return [own, ""];
    for (const [pattern, rule] of this.#patterns) {
      // A rule that makes one kind of file from another, as `%.o: %.c` does, only compiles.
      const stem = rule.lines.length && !pattern.includes("%.") && (pattern !== "%" || !own.length) &&
        stemOf(pattern, target);
      if (stem && !rule.prerequisites.some((name) => name.includes("%."))) return [[rule, ...own], stem];
    }
    return [own, ""];
  }

  /** The shell commands that a line runs. In a dry run, only those with `+` or `$(MAKE)` do. */
  #commandsIn({ text, uncertain }: RecipeLine, locals: Locals): RecipeLine[] {
    const runsAll = !this.dryRun || /^[\s@-]*\+|\$[({]MAKE[)}]/.test(text);
    // A variable may hold several lines, each of which is a command of its own.
    return this.variables.expand(text, locals).split(/(?<!\\)\n/)
      .filter((command) => runsAll || /^[\s@-]*\+/.test(command))
      .map((command) => ({ text: command.replace(/^[\s@+-]+/, ""), uncertain }));
  }

  #run(call: Call, commands: readonly RecipeLine[]): string {
    if (!commands.length) return "";
    const { variables, folder, dryRun } = this;
    const env = Object.fromEntries([...variables.exported].map((name) => [name, variables.expand(`$(${name})`)]));
    if (dryRun) env.MAKEFLAGS = dryRun;
    const shells = this.#rules.has(".ONESHELL")
      ? [{ text: commands.map(({ text }) => text).join("\n"), uncertain: commands.some((one) => one.uncertain) }]
      : commands;
    return shells.map(({ text, uncertain }) =>
      call.perhaps(uncertain, () => call.script(text, { cwd: folder, env, params: ["sh"] }))
    ).join("");
  }
}

import { resolve } from "@std/path";
import { shellQuote } from "../../text/format.ts";
import type { Call } from "../call.ts";
import { namedFile } from "./files.ts";
import { stemOf } from "./make-functions.ts";
import { type Locals, MakeVariables } from "./make-variables.ts";
import { asItIsRead, type MakeRule, readMakefile } from "./makefile.ts";

const MAKEFILES = ["GNUmakefile", "makefile", "Makefile"];

/** One run of make, once its files are read. */
class Build {
  readonly #rules = new Map<string, MakeRule[]>();
  readonly #patterns: [pattern: string, rule: MakeRule][] = [];
  readonly #done = new Set<string>();

  constructor(rules: readonly MakeRule[], private readonly variables: MakeVariables, private readonly folder: string) {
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
    const lines = rules.flatMap((rule) => rule.lines).map((line) => ({
      ...line,
      text: variables.expand(line.text, locals),
    }));
    const stops = variables.failed;
    const authored = variables.usedAuthored || rules.some((rule) => rule.authored);
    const text = rules.flatMap((rule) => rule.lines.map((line) => line.text)).join("\n");
    // Prerequisites are made before the recipe is expanded, so an `$(error …)` in it does not spare them.
    variables.failed = false;
    return call.enter({ file: main.file, name: target, text, authored, args }, (inside) => {
      const before = needs.map((name) => this.make(inside, name, args, own)).join("");
      variables.failed ||= stops;
      // A file that is there may be up to date.
      return before + (variables.failed ? "" : inside.perhaps(exists, () => this.#run(inside, lines)));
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

  #run(call: Call, lines: MakeRule["lines"]): string {
    const { variables, folder } = this;
    const names = lines.length ? [...variables.exported] : [];
    const env = Object.fromEntries(names.map((name) => [name, variables.expand(`$(${name})`)]));
    const commands = lines.flatMap(({ text, uncertain }) =>
      // A variable may hold several lines, each of which is a command of its own.
      text.split(/(?<!\\)\n/).map((one) => ({ code: one.replace(/^[\s@+-]+/, ""), uncertain }))
    );
    const shells = this.#rules.has(".ONESHELL")
      ? [{ code: commands.map(({ code }) => code).join("\n"), uncertain: commands.some((one) => one.uncertain) }]
      : commands;
    return shells.map(({ code, uncertain }) =>
      call.perhaps(uncertain, () => call.script(code, { cwd: folder, env, params: ["sh"] }))
    ).join("");
  }
}

/** Follows the targets that make is given, or else the Makefile's first. */
export function runMake(call: Call): string {
  if (call.run.rehearsal || call.line.has("--question", "--touch", "--version")) return "";
  const folder = resolve(call.run.cwd, ...call.line.values("--directory"));
  const named = call.line.value("--file");
  const script = named ? namedFile(call, named, folder, MAKEFILES) : call.findScript(folder, MAKEFILES, false);
  if (!script) return "";
  const settings = call.operands.filter((word) => word.includes("="));
  // A number is the value of `-j`.
  const goals = call.operands.filter((word) => !word.includes("=") && !/^\d+$/.test(word));
  const given = Object.fromEntries(settings.map((word) => word.split(/:?=([^]*)/, 2)));
  const make = ["make", ...settings.map(shellQuote)].join(" ");
  return call.enter(asItIsRead(call, script), (inside) => {
    const variables = new MakeVariables(inside, folder, {
      ...given,
      MAKE: make,
      CURDIR: folder,
      PWD: folder,
      MAKECMDGOALS: goals.join(" "),
    });
    for (const name of Object.keys(given)) variables.exported.add(name);
    const rules = readMakefile(inside, script, folder, variables);
    const first = rules.flatMap((rule) => rule.sets ? [] : rule.targets).find((name) => !/^\.[^/]*$|%/.test(name));
    const build = new Build(rules, variables, folder);
    const targets = goals.length ? goals : [variables.expand("$(.DEFAULT_GOAL)") || (first ?? "")];
    return targets.map((target) => build.make(inside, target, Object.values(given))).join("");
  });
}

import type { Call } from "../call.ts";
import { authorshipOf, type Script } from "../scripts/load.ts";
import { expandGlob } from "../shell/glob.ts";
import { not, type Truth } from "../shell/tests.ts";
import { isKnown, unknownValue } from "../unknown.ts";
import { type MakeVariables, splitOutside } from "./make-variables.ts";

/** A line of a recipe. It is uncertain under a conditional that cannot be decided. */
export interface RecipeLine {
  text: string;
  uncertain: boolean;
}

/** One rule of a Makefile. */
export interface MakeRule {
  file: string;
  targets: string[];
  prerequisites: string[];
  lines: RecipeLine[];
  /** Written with `::`, so that its recipe adds to the target's others. */
  doubleColon?: boolean;
  /** A variable that holds only for these targets. */
  sets?: [name: string, value: string];
  authored: boolean;
}

/** An open `ifeq` or its kin: whether this branch holds, and whether it or an earlier one does. */
interface Conditional {
  holds: Truth;
  settled: Truth;
}

const ASSIGNMENT = /^((?:(?:export|override|private)\s+)*)([^\s:=?+!]+)\s*(=|:{1,3}=|[?+!]=)\s*([^]*)/;

function decide(keyword: string, rest: string, variables: MakeVariables): Truth {
  const sides = keyword.endsWith("def")
    ? [`$(${rest})`, ""]
    : rest[0] === "("
    ? splitOutside(rest.slice(1, rest.lastIndexOf(")")), ",", 2)
    : [...rest.matchAll(/(["'])(.*?)\1/g)].map((match) => match[2]);
  const [left, right = ""] = sides.map((side) => variables.expand(side).trim());
  return isKnown(left + right) ? (left === right) === (keyword === "ifeq" || keyword === "ifndef") : undefined;
}

/** Follows a line that opens, turns or closes a conditional. False for any other line. */
function steer(line: string, open: Conditional[], variables: MakeVariables): boolean {
  const [matched, turn, keyword, rest] = /^(else\b|endif\b)?\s*(?:(ifn?eq|ifn?def)\b\s*(.*))?/.exec(line) ?? [];
  if (!matched) return false;
  const { settled } = turn && open.pop() || { settled: false };
  if (turn === "endif") return true;
  const isDead = settled || open.some(({ holds }) => holds === false);
  const own = !isDead && (keyword ? decide(keyword, rest, variables) : true);
  open.push({ holds: own && not(settled), settled: settled || own || (settled === false ? own : undefined) });
  return true;
}

function ruleOf(line: string, file: string, variables: MakeVariables): Omit<MakeRule, "authored"> | undefined {
  const [head, tail] = splitOutside(line, ":", 2);
  if (tail === undefined) return void variables.expand(line);
  const names = (text: string): string[] => variables.expand(text).match(/[^\s|&]+/g) ?? [];
  const [, , name, , value] = ASSIGNMENT.exec(splitOutside(tail, ";")[0].trim()) ?? [];
  if (name) return { file, targets: names(head), prerequisites: [], lines: [], sets: [name, value] };
  const [needs, recipe] = splitOutside(tail.replace(/^:/, ""), ";", 2);
  return {
    file,
    targets: names(head),
    prerequisites: names(needs),
    doubleColon: tail[0] === ":",
    lines: recipe ? [{ text: recipe, uncertain: false }] : [],
  };
}

/** Reads a Makefile and those that it includes, setting its variables, and gives its rules. */
export function readMakefile(call: Call, { file, text }: Script, folder: string, variables: MakeVariables): MakeRule[] {
  const rules: MakeRule[] = [];
  const open: Conditional[] = [];
  const wrote = authorshipOf(call.analysis, file);
  const lines = text.split(/(?<!\\)\n/);
  let current: MakeRule | undefined;
  variables.assign("MAKEFILE_LIST", "+=", file.replace(`${folder}/`, ""), false);
  for (let at = 0; at < lines.length; at++) {
    const raw = lines[at];
    const isRecipe = raw[0] === "\t" && current;
    const line = raw.replace(/\\\n\s*/g, " ").replace(/(?<!\\)#.*/, "").trim();
    if (!isRecipe && (!line || steer(line, open, variables))) continue;
    const [, defined, operator = "="] = /^(?:(?:export|override) +)*define\s+([^\s:=?+]+)\s*(\S*=)?/.exec(line) ?? [];
    const start = at;
    if (defined && !isRecipe) { while (at < lines.length && !/^\s*endef\b/.test(lines[at])) at++; }
    if (open.some(({ holds }) => holds === false)) continue;
    const uncertain = open.some(({ holds }) => holds === undefined);
    const authored = wrote(lines.slice(start, at + 1).flatMap((one) => one.split("\n")));
    const [, modifiers, name, how, value] = ASSIGNMENT.exec(line) ?? [];
    const [, directive, rest] = /^([-s]?include|export)\s+(.*)/.exec(line) ?? [];
    if (isRecipe && current) {
      current.lines.push({ text: raw.replace(/^\t/gm, ""), uncertain });
      current.authored ||= authored;
    } else if (defined) {
      variables.assign(defined, operator, lines.slice(start + 1, at).join("\n"), authored);
    } else if (name) {
      variables.assign(variables.expand(name), how, uncertain ? unknownValue() : value, authored);
      if (modifiers.includes("export")) variables.exported.add(name);
      current = undefined;
    } else if (directive) {
      for (const word of variables.expand(rest).match(/\S+/g) ?? []) {
        if (directive === "export") variables.exported.add(word);
        else rules.push(...include(call, word, folder, variables));
      }
    } else {
      // An `$(error …)` under a test that cannot be decided may not be reached.
      const failed = variables.failed;
      const rule = ruleOf(line, file, variables);
      if (uncertain) variables.failed = failed;
      current = rule && { ...rule, authored };
      if (current) rules.push(current);
    }
  }
  return rules;
}

function include(call: Call, glob: string, folder: string, variables: MakeVariables): MakeRule[] {
  const paths = expandGlob(glob, folder, call.analysis).map((path) => path[0] === "/" ? path : `${folder}/${path}`);
  return paths.flatMap((path) => call.scriptAt(path) ?? []).flatMap((script) =>
    enterMakefile(call, script, folder, variables)
  );
}

/** Reads a further Makefile of the same run. What it starts while it is read is that file's doing. */
export function enterMakefile(call: Call, script: Script, folder: string, variables: MakeVariables): MakeRule[] {
  let rules: MakeRule[] = [];
  call.enter(asItIsRead(call, script), (inside) => void (rules = readMakefile(inside, script, folder, variables)));
  return rules;
}

/** A Makefile as the script that runs while it is read: the session's own only if it wrote a line that starts a shell. */
export function asItIsRead(call: Call, script: Script): Script {
  const shellOuts = script.text.split("\n").filter((line) => /\$[({]shell|!=/.test(line));
  return { ...script, authored: script.authored && authorshipOf(call.analysis, script.file)(shellOuts) };
}

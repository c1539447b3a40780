import { dirname, resolve } from "@std/path";
import type { Call } from "../call.ts";
import type { Script } from "../scripts/load.ts";

/** A recipe of a justfile. Defaults and arguments are expressions that are still to be evaluated. */
export interface Recipe {
  file: string;
  name: string;
  parameters: { name: string; variadic: boolean; exported: boolean; fallback?: string }[];
  /** Each is a recipe's name and its arguments. Those that follow `&&` run after the body. */
  before: string[][];
  after: string[][];
  attributes: string;
  body: string[];
}

/** A justfile with what it imports. */
export interface Justfile {
  file: string;
  recipes: Map<string, Recipe>;
  aliases: Map<string, string>;
  variables: Map<string, { expression: string; exported: boolean }>;
  settings: Map<string, string>;
  modules: Map<string, string[]>;
}

const WORD = /(?:"(?:[^"\\]|\\.)*"|'[^']*'|`[^`]*`|\((?:[^()]|\([^()]*\))*\)|[^\s:#"'`(]|::)+|[:#]/g;
const wordsOf = (text: string): string[] => text.match(WORD) ?? [];

function recipeOf(header: string, file: string, attributes: string): Recipe | undefined {
  const all = wordsOf(header.slice(0, 2000));
  const words = all.slice(0, all.includes("#") ? all.indexOf("#") : undefined);
  const colon = words.indexOf(":");
  if (colon < 1) return undefined;
  const parameters = words.slice(1, colon).map((word) => {
    const [, signs = "", name = "", fallback] = /^([+*$]*)([\w-]*)(?:=([^]*))?/.exec(word) ?? [];
    return { name, variadic: /[+*]/.test(signs), exported: signs.includes("$"), fallback };
  });
  const needs = words.slice(colon + 1).map((word) => word[0] === "(" ? wordsOf(word.slice(1, -1)) : [word]);
  const split = needs.findIndex(([name]) => name === "&&");
  const [before, after] = split < 0 ? [needs, []] : [needs.slice(0, split), needs.slice(split + 1)];
  return { file, name: words[0].replace(/^@/, ""), parameters, before, after, attributes, body: [] };
}

function readInto(justfile: Justfile, call: Call, { file, text }: Script, seen: Set<string>): void {
  seen.add(file);
  (call.run.loaded ??= []).push(text);
  let current: Recipe | undefined;
  let attributes = "";
  for (const line of text.split(/(?<!\\)\n/)) {
    if (/^(\s|$)/.test(line)) {
      current?.body.push(line);
      continue;
    }
    if (line[0] === "[") attributes += line;
    if (/^[#[]/.test(line)) continue;
    const [, keyword, name, value = "true"] = /^(?:(export|alias|set)\s+)?([\w-]+)\s*(?::=\s*([^]*)|$)/.exec(line) ??
      [];
    const [, kind, module, path] = /^(import|mod)\??\s+([\w-]*)\s*(?:["'](.*)["'])?\s*(?:#.*)?$/.exec(line) ?? [];
    const beside = (one: string): string => resolve(dirname(file), one);
    current = undefined;
    if (kind === "mod") {
      justfile.modules.set(
        module,
        (path
          ? [path, `${path}/mod.just`, `${path}/justfile`]
          : [`${module}.just`, `${module}/mod.just`, `${module}/justfile`]).map(beside),
      );
    } else if (kind) {
      const imported = path && !seen.has(beside(path)) && call.scriptAt(beside(path));
      if (imported) readInto(justfile, call, imported, seen);
    } else if (keyword === "alias") justfile.aliases.set(name, wordsOf(value)[0]);
    else if (keyword === "set") justfile.settings.set(name, value.trim());
    else if (name) justfile.variables.set(name, { expression: value, exported: !!keyword });
    else current = recipeOf(line.replaceAll("\\\n", " "), file, attributes);
    const isElsewhere = /\bwindows\b/.test(attributes) && !/\b(unix|linux|macos)\b/.test(attributes);
    if (current && !isElsewhere) justfile.recipes.set(current.name, current);
    attributes = "";
  }
}

/** Reads a justfile. */
export function readJustfile(call: Call, script: Script): Justfile {
  const justfile = {
    file: script.file,
    recipes: new Map(),
    aliases: new Map(),
    variables: new Map(),
    settings: new Map(),
    modules: new Map(),
  };
  readInto(justfile, call, script, new Set());
  return justfile;
}

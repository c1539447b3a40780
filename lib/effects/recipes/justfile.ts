import { dirname, resolve } from "@std/path";
import { words } from "../../text/format.ts";
import type { Call } from "../call.ts";
import type { Script } from "../scripts/load.ts";

type Attributes = ReadonlyMap<string, string>;

/** A recipe of a justfile. Defaults and arguments are expressions that are still to be evaluated. */
export interface Recipe {
  file: string;
  name: string;
  parameters: { name: string; variadic: boolean; exported: boolean; fallback?: string }[];
  /** Each is a recipe's name and its arguments. Those that follow `&&` run after the body. */
  before: string[][];
  after: string[][];
  /** By name, each with its first argument. */
  attributes: Attributes;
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

const ATTRIBUTE = /([\w-]+)(?:\s*[(:]\s*(?:"((?:[^"\\]|\\.)*)"|'([^']*)'))?|"(?:[^"\\]|\\.)*"|'[^']*'|#.*/g;
const SYSTEMS = words("unix linux macos windows openbsd freebsd netbsd dragonfly android");
const THIS_SYSTEM = ["unix", Deno.build.os === "darwin" ? "macos" : Deno.build.os];

/** The attributes in a line such as `[linux, working-directory("web")]`. */
function attributesIn(line: string): [name: string, argument: string][] {
  return [...line.slice(0, 2000).matchAll(ATTRIBUTE)].filter(([, name]) => name)
    .map(([, name, cooked, raw]) => [name, cooked ?? raw ?? ""]);
}

function isForThisSystem({ attributes }: Recipe): boolean {
  const named = SYSTEMS.filter((system) => attributes.has(system));
  return !named.length || named.some((system) => THIS_SYSTEM.includes(system));
}

function recipeOf(header: string, file: string, attributes: Attributes): Recipe | undefined {
  const all = wordsOf(header.slice(0, 2000));
  const parts = all.slice(0, all.includes("#") ? all.indexOf("#") : undefined);
  const colon = parts.indexOf(":");
  if (colon < 1) return undefined;
  const parameters = parts.slice(1, colon).map((word) => {
    const [, signs = "", name = "", fallback] = /^([+*$]*)([\w-]*)(?:=([^]*))?/.exec(word) ?? [];
    return { name, variadic: /[+*]/.test(signs), exported: signs.includes("$"), fallback };
  });
  const needs = parts.slice(colon + 1).map((word) => word[0] === "(" ? wordsOf(word.slice(1, -1)) : [word]);
  const split = needs.findIndex(([name]) => name === "&&");
  const [before, after] = split < 0 ? [needs, []] : [needs.slice(0, split), needs.slice(split + 1)];
  return { file, name: parts[0].replace(/^@/, ""), parameters, before, after, attributes, body: [] };
}

function readInto(justfile: Justfile, call: Call, { file, text }: Script, seen: Set<string>): void {
  seen.add(file);
  (call.run.loaded ??= []).push(text);
  let current: Recipe | undefined;
  let attributes: [string, string][] = [];
  for (const line of text.split(/(?<!\\)\n/)) {
    if (/^(\s|$)/.test(line)) {
      current?.body.push(line);
      continue;
    }
    if (line[0] === "[") attributes.push(...attributesIn(line));
    if (/^[#[]/.test(line)) continue;
    const [, keyword, name, value = "true"] = /^(?:(export|alias|set)\s+)?([\w-]+)\s*(?::=\s*([^]*)|$)/.exec(line) ??
      [];
    const [, kind, module, path] = /^(import|mod)\??\s+([\w-]*)\s*(?:["'](.*)["'])?\s*(?:#.*)?$/.exec(line) ?? [];
    const beside = (one: string): string => resolve(dirname(file), one);
    current = undefined;
    if (kind === "mod") {
      const usual = [path ?? `${module}.just`, `${path ?? module}/mod.just`, `${path ?? module}/justfile`];
      justfile.modules.set(module, usual.map(beside));
    } else if (kind) {
      const imported = path && !seen.has(beside(path)) && call.scriptAt(beside(path));
      if (imported) readInto(justfile, call, imported, seen);
    } else if (keyword === "alias") justfile.aliases.set(name, wordsOf(value)[0]);
    else if (keyword === "set") justfile.settings.set(name, value.trim());
    else if (name) justfile.variables.set(name, { expression: value, exported: !!keyword });
    else current = recipeOf(line.replaceAll("\\\n", " "), file, new Map(attributes));
    if (current && isForThisSystem(current)) justfile.recipes.set(current.name, current);
    attributes = [];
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

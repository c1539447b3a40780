import { basename } from "@std/path";
import { isObject, parseObject } from "../text/json.ts";
import { splitCommands } from "./shell-words.ts";

/** A name and its value. */
export type Entry = [name: string, value: string];

// Dotenv, shell, INI, TOML, YAML and .npmrc alike. A line that is commented out may still hold a live secret.
const NAME =
  /^[ \t#;-]{0,80}(?:(?:export|set|declare -x)[ \t]+|\/\/\S{1,200}:)?["']?([\w.-]{1,100})["']?[ \t]*(?:=|:(?=[ \t]))[ \t]*/gim;
const SPACED = /(?:^set(?:env| -\w+) (\w+)|\b(password))[ \t]+["']?([^\s"'=:]\S*?)["']?(?=\s|$)/gm;
const QUOTED = /"((?:[^"\\]|\\[^]){0,20000})"|'((?:[^']|''){0,20000})'|`([^`]{0,20000})`/y;
/** For JSON with comments or trailing commas. */
const PAIR = /[{,] ?"([\w.-]{1,100})" ?: ?(?=")/g;
const REST_OF_LINE = /.*/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function unescaped(value: string): string {
  return value.replace(/\\([^])/g, (_, char: string) => char === "n" ? "\n" : char);
}

/** Readers of these files disagree about escapes and comments, so this gives the value as each would take it. */
function valuesAt(text: string, at: number): string[] {
  const line = matchAt(REST_OF_LINE, text, at)?.[0] ?? "";
  const [, double, single, backquoted] = matchAt(QUOTED, text, at) ?? [];
  const inShell = /\\|["'$]["']/.test(line) && text[at - 1] === "=" ? splitCommands(line)[0].words.slice(0, 1) : [];
  const values = inShell.map(({ value }) => value);
  if (double !== undefined) return [...values, double, unescaped(double)];
  if (single !== undefined) return [...values, single, single.replaceAll("''", "'")];
  if (backquoted !== undefined) return [backquoted];
  const bare = line.split(/(?:^|\s)#/, 1)[0].trim();
  return [...values, bare, bare.split("#", 1)[0], bare.replace(/^["']|[;,]$/g, "")];
}

function jsonEntries(value: unknown, name: string): Entry[] {
  if (typeof value === "string") return [[name, value]];
  if (Array.isArray(value)) return value.flatMap((item) => jsonEntries(item, name));
  return isObject(value) ? Object.entries(value).flatMap(([key, item]) => jsonEntries(item, key)) : [];
}

/** The named values in a file of settings, in any of the usual formats. */
export function entriesIn(text: string): Entry[] {
  const json = /^\s*\{/.test(text) && parseObject(text);
  if (json) return jsonEntries(json, "");
  const assigned = [...text.matchAll(NAME)].flatMap(({ 0: lead, 1: name, index }) =>
    [...new Set(valuesAt(text, index + lead.length))].map((value): Entry => [name, value])
  );
  const paired = [...text.matchAll(PAIR)].map(({ 0: lead, 1: name, index }): Entry => [
    name,
    unescaped(matchAt(QUOTED, text, index + lead.length)?.[1] ?? ""),
  ]);
  const isNetrc = /^(?:machine|default)\s/m.test(text);
  const spaced = [...text.matchAll(SPACED)].filter(([, variable]) => variable || isNetrc);
  return assigned.concat(paired, spaced.map(([, variable, word, value]) => [variable ?? word, value]));
}

/** Whether a file is in the dotenv format, by its name. */
export function isDotenv(path: string): boolean {
  return /(?:^|\.)env(?:$|[.-])|^\.dev\.vars/i.test(basename(path));
}

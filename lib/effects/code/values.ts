import { dirname } from "@std/path";
import { PERL } from "../../source/syntax.ts";
import { unknownValue } from "../unknown.ts";
import { type Token, tokenize } from "./tokens.ts";

/** What an expression is evaluated against. */
export interface Scope {
  variables: ReadonlyMap<string, string>;
  home: string;
  /** The file that the code is in. */
  file?: string;
}

// Names that only build a path from their arguments.
const PATH_WORDS =
  /^(os|path|pathlib|Path|File|Dir|Deno|join|joinpath|resolve|abspath|absolute|realpath|normpath|expanduser|expand_path|str|process|env|environ|getenv|get|require|ENV|\$ENV|dirname)$/;
const TEMP_WORDS = /^(mkdtemp(Sync)?|mktmpdir|TemporaryDirectory|makeTempDir(Sync)?|tmpdir|gettempdir|tmp_path)$/;
const LONGEST_VALUE = 10_000;

/** A template's text, with what its holes stand for. */
export function filled({ text, holes = [] }: Token, scope: Scope): string {
  const values = holes.map((code) => evaluate(tokenize(code, PERL), scope));
  return values.length ? text.replaceAll(unknownValue(), (mark) => values.shift() ?? mark) : text;
}

function valueOfName(word: string, previous: string | undefined, { variables, home, file }: Scope): string {
  if (word === "HOME" || (/^(home|homedir)$/.test(word) && previous === ".") || word === "homedir") return home;
  if (previous === "." && /^(getcwd|cwd|pwd)$/.test(word)) return ".";
  if (previous === "." && word === "parent") return "/..";
  if (file && /^(__file__|__filename)$/.test(word)) return file;
  if (file && word === "__dirname") return dirname(file);
  if (PATH_WORDS.test(word) && (previous === "." || !variables.has(word))) return "";
  return previous === "." ? unknownValue() : variables.get(word) ?? unknownValue();
}

/** The text of an expression made of strings, known variables and path helpers; unknown where it is more. */
export function evaluate(expression: readonly Token[], scope: Scope): string {
  if (expression.some(({ kind, text }) => kind === "name" && TEMP_WORDS.test(text))) {
    return `/tmp/tmp.${unknownValue()}`;
  }
  let text = "";
  // What each open bracket adds when it closes.
  const closers: string[] = [];
  for (const [index, token] of expression.entries()) {
    const { kind, text: word } = token;
    const [previous, next] = [expression[index - 1]?.text, expression[index + 1]?.text];
    if (kind === "string" && expression[index - 2]?.text === "require") continue;
    if (kind === "string") text += word === "HOME" ? scope.home : filled(token, scope);
    // A variable may be named `path` as the module is.
    else if (kind !== "mark") text += word === "path" && next === "." ? "" : valueOfName(word, previous, scope);
    else if (word === "(") closers.push(previous === "dirname" ? "/.." : "");
    else if (word === ")") text += closers.pop() ?? "";
    else if (word === "," || word === "/") text += "/";
    else if (/[%?|&\d]/.test(word)) text += unknownValue();
  }
  return text.length > LONGEST_VALUE ? unknownValue() : text.replace(/^~(?=\/|$)/, () => scope.home) || unknownValue();
}

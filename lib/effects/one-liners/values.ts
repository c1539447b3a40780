import { unknownValue } from "../unknown.ts";
import type { Token } from "./tokens.ts";

// Names that only build a path from their arguments.
const PATH_WORDS =
  /^(os|path|pathlib|Path|File|Dir|Deno|join|resolve|abspath|realpath|expanduser|expand_path|str|process|env|environ|getenv|get|require|ENV|\$ENV)$/;

/** The text of an expression made of strings, known variables and path helpers; unknown where it is more. */
export function evaluate(expression: readonly Token[], variables: ReadonlyMap<string, string>, home: string): string {
  let text = "";
  for (const [index, { kind, text: word }] of expression.entries()) {
    const previous = expression[index - 1]?.text;
    if (kind === "string" && expression[index - 2]?.text === "require") continue;
    if (word === "HOME" || (kind === "name" && /^(home|homedir)$/.test(word) && previous === ".")) text += home;
    else if (kind === "string") text += word;
    else if (kind === "mark") text += word === "," || word === "/" ? "/" : word === "%" ? unknownValue() : "";
    else if (/^(getcwd|cwd|pwd)$/.test(word) && previous === ".") text += ".";
    else text += variables.get(word) ?? (PATH_WORDS.test(word) ? "" : unknownValue());
  }
  return text.replace(/^~(?=\/|$)/, () => home) || unknownValue();
}

import { forEachChild, type SyntaxNode, type Word, type WordPart } from "unbash";
import { unescape } from "../../paths/wildcard.ts";
import { marksIn, unknownValue } from "../unknown.ts";
import { expandBraces } from "./braces.ts";
import { expandGlob, hasWildcard } from "./glob.ts";
import { expandParameter, valuesOf } from "./parameters.ts";
import { captureScript } from "./walk.ts";
import type { Frame, World } from "./world.ts";

// A word is first written out as one string, in which quoted characters are escaped and these two mark structure.
const BREAK = "\uE002";
const QUOTES = "\uE003";

/** Starts the word that `<(…)` gives. What the commands print follows it. */
export const PIPE_PATH = "/dev/fd/63\uE004";

function quoted(text: string): string {
  return text.replace(/[\\*?[\]{},~]/g, "\\$&");
}

/** The fields that a word expands to, by the shell's steps: substitution, braces, splitting, `~` and globs. */
export function expandWord(word: Word, world: World, frame: Frame): string[] {
  frame.analysis.budget.spend(1);
  if (!word.parts && !/[\\~{*?[]/.test(word.text)) return [word.value];
  return expandBraces(encodeWord(word, world, frame, true), frame.analysis.budget)
    .flatMap((text) => expandTilde(text, world, frame).split(BREAK))
    .filter(Boolean)
    .map((field) => field.replaceAll(QUOTES, ""))
    .flatMap((field) =>
      hasWildcard(field) && !frame.remote ? expandGlob(field, world.cwd, frame.analysis) : [unescape(field)]
    );
}

/** A word as one text, as in an assignment: neither split nor globbed. */
export function expandText(word: Word, world: World, frame: Frame): string {
  return decode(expandTilde(encodeWord(word, world, frame, false), world, frame));
}

/** A word as a pattern, with its quoted characters escaped. Undefined for an extended glob. */
export function expandPattern(word: Word, world: World, frame: Frame): string | undefined {
  const pattern = encodeWord(word, world, frame, false).replaceAll(QUOTES, "");
  return /[?*+@!]\(/.test(word.text) ? undefined : pattern;
}

/** The text of an unquoted heredoc. */
export function expandBody(parts: readonly WordPart[], world: World, frame: Frame): string {
  return decode(parts.map((part) => encode(part, world, frame, true, false)).join(""));
}

/** Follows the substitutions within a node whose own value does not matter, such as a test or a sum. */
export function visitSubstitutions(node: SyntaxNode, world: World, frame: Frame): void {
  if (node.type === "ArithmeticExpansion") frame.analysis.budget.spend(node.text.length >> 2);
  if (node.type === "Script") captureScript(node, world, frame);
  else forEachChild(node, (child) => visitSubstitutions(child, world, frame));
}

function decode(text: string): string {
  return unescape(text.replaceAll(QUOTES, "").replaceAll(BREAK, " "));
}

function encodeWord(word: Word, world: World, frame: Frame, splits: boolean): string {
  return word.parts?.map((part) => encode(part, world, frame, false, splits)).join("") ??
    word.text.replaceAll("\\\n", "");
}

function encode(part: WordPart, world: World, frame: Frame, inQuotes: boolean, splits: boolean): string {
  const inner = (parts: readonly WordPart[], within: boolean): string =>
    parts.map((child) => encode(child, world, frame, within, splits)).join("");
  const substituted = (values: readonly string[]): string => {
    frame.analysis.budget.spend(values.reduce((steps, value) => steps + 1 + (value.length >> 4), 0));
    if (inQuotes || !splits) return values.map(quoted).join(part.text.includes("@") ? BREAK + QUOTES : " ");
    const separators = world.variables.get("IFS")?.values[0] ?? " \t\n";
    frame.analysis.budget.spend(Math.floor(separators.length * (256 + values.join("").length) / 1024));
    const split = (value: string): string =>
      [...separators].reduce((text, char) => text.replaceAll(char, BREAK), value);
    return values.map((value) => split(value).replace(/[\\{},~]/g, "\\$&")).join(BREAK);
  };
  // The parser scans a part again at each level that it lies within.
  frame.analysis.budget.spend(part.text.length >> ("script" in part ? 2 : 4));
  switch (part.type) {
    case "Literal":
      return inQuotes ? quoted(part.value) : part.text.replaceAll("\\\n", "");
    case "SingleQuoted":
    case "AnsiCQuoted":
      return QUOTES + quoted(part.value);
    case "DoubleQuoted":
    case "LocaleString":
      return part.text === '"$@"' ? inner(part.parts, true) : QUOTES + inner(part.parts, true);
    case "BraceExpansion":
      return part.parts ? `{${inner(part.parts, false)}}` : part.text;
    case "SimpleExpansion": {
      const name = part.text.slice(1);
      const values = valuesOf(name, world, frame);
      return substituted(name === "@" || name === "*" ? values : values.slice(0, 1));
    }
    case "ParameterExpansion":
      return substituted(expandParameter(part, world, frame, (word) => expandText(word, world, frame)));
    case "CommandExpansion":
      return substituted([captureScript(part.script, world, frame).trimEnd()]);
    case "ProcessSubstitution": {
      const stdin = part.operator === ">" ? marksIn(frame.stdin) || unknownValue() : frame.stdin;
      return quoted(PIPE_PATH + captureScript(part.script, world, { ...frame, stdin }));
    }
    default:
      // As in `shift $((OPTIND - 1))`, which leaves a script's operands.
      if (frame.jumps && /^\$\(\( *\$?OPTIND *- *1 *\)\)$/.test(part.text)) {
        return String(Number(valuesOf("OPTIND", world, frame)[0]) - 1 || 0);
      }
      visitSubstitutions(part, world, frame);
      return part.type === "Glob" ? part.text : part.type === "ExtendedGlob" ? "*" : unknownValue();
  }
}

function expandTilde(text: string, world: World, frame: Frame): string {
  return text.replace(/^(\w+=)?~([\w.+-]*)(?=\/|$)/, (_, name = "", user: string) => {
    if (!user || user === "+" || user === "-") {
      return name + quoted(valuesOf(!user ? "HOME" : user === "+" ? "PWD" : "OLDPWD", world, frame)[0] ?? "");
    }
    return name +
      (user === frame.analysis.env.USER
        ? quoted(frame.analysis.place.home)
        : user === "root"
        ? "/root"
        : `/home/${user}`);
  });
}

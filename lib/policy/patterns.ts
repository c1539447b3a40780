import { alternatives } from "../paths/pattern.ts";
import { messageOf } from "../text/format.ts";
import { linearRegExp } from "../text/linear-regexp.ts";
import { list, type Shape, text } from "./shape.ts";
import { respellCommand } from "./typed/commands.ts";
import { respellBranch, respellPath } from "./typed/paths.ts";
import { itemsOf, withTightBraces } from "./typed/text.ts";

function verifyPattern(pattern: string): string | undefined {
  try {
    return pattern.length > 1000 ? "a pattern may be 1000 characters long at most." : void alternatives(pattern);
  } catch (error) {
    return `${messageOf(error)}.`;
  }
}

function verifyExpression(pattern: string): string | undefined {
  try {
    return void linearRegExp(pattern);
  } catch (error) {
    return `${messageOf(error)}. Back-references, look-ahead and counted repeats above 16 are not supported.`;
  }
}

/** A regular expression. */
export function expression(doc: string): Shape<string | undefined> {
  return { ...text(doc), verify: verifyExpression };
}

/** A list of regular expressions. */
export function expressions(doc: string): Shape<string[]> {
  return list(doc, expression(""));
}

/** A list of wildcard patterns. `respell` reads one as a person typed it. */
export function patterns(doc: string, respell: Shape["respell"] = respellName): Shape<string[]> {
  return list(doc, { ...text(""), verify: verifyPattern, respell });
}

function respellName(typed: string): string[] {
  return itemsOf(withTightBraces(typed), /, +|\n/y);
}

/** A list of path patterns. */
export function paths(doc: string, fallback: string[] = []): Shape<string[]> {
  return { ...patterns(doc, respellPath), fallback };
}

/** A list of command patterns. */
export function commands(doc: string): Shape<string[]> {
  return patterns(doc, respellCommand);
}

/** A list of branches. */
export function branches(doc: string, fallback: string[]): Shape<string[]> {
  return { ...patterns(doc, respellBranch), fallback };
}

import { alternatives } from "../paths/pattern.ts";
import { messageOf } from "../text/format.ts";
import { linearRegExp } from "../text/linear-regexp.ts";
import { list, type Shape, text } from "./shape.ts";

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

/** A list of path or command patterns. */
export function patterns(doc: string): Shape<string[]> {
  return list(doc, { ...text(""), verify: verifyPattern });
}

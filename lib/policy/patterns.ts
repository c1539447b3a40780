import { alternatives } from "../paths/pattern.ts";
import { messageOf } from "../text/format.ts";
import { list, type Shape, text } from "./shape.ts";

function verifyPattern(pattern: string): string | undefined {
  try {
    return pattern.length > 1000 ? "a pattern may be 1000 characters long at most." : void alternatives(pattern);
  } catch (error) {
    return `${messageOf(error)}.`;
  }
}

/** A list of path or command patterns. */
export function patterns(doc: string): Shape<string[]> {
  return list(doc, { ...text(""), verify: verifyPattern });
}

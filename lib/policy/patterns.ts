import { list, type Shape, text } from "./shape.ts";

/** A regular expression. */
export function expression(doc: string): Shape<string | undefined> {
  return { ...text(doc), syntax: "expression" };
}

/** A list of regular expressions. */
export function expressions(doc: string): Shape<string[]> {
  return list(doc, expression(""));
}

/** A list of wildcard patterns. */
export function patterns(doc: string, syntax: Shape["syntax"] = "name"): Shape<string[]> {
  return list(doc, { ...text(""), syntax });
}

/** A list of path patterns. */
export function paths(doc: string, fallback: string[] = []): Shape<string[]> {
  return { ...patterns(doc, "path"), fallback };
}

/** A list of command patterns. */
export function commands(doc: string): Shape<string[]> {
  return patterns(doc, "command");
}

/** A list of branches. */
export function branches(doc: string, fallback: string[]): Shape<string[]> {
  return { ...patterns(doc, "branch"), fallback };
}

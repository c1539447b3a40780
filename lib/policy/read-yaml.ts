import { parse } from "@std/yaml";
import { messageOf } from "../text/format.ts";
import type { Problem } from "./layer.ts";
import { lineOf } from "./line-of.ts";
import type { Shape } from "./shape.ts";
import { validate } from "./validate.ts";

const MAX_PROBLEMS = 20;

/** Parses and validates a YAML file's text. An empty file gives no value and no problem. */
export function readYaml<T>(shape: Shape<T>, file: string, text: string): { value?: T; problems: Problem[] } {
  // The parser would take some tabs for no indentation at all, and misread the file without a word.
  const tabbed = text.split("\n").findIndex((line) => /^\t\s*[^\s#]/.test(line)) + 1;
  if (tabbed) return { problems: [{ file, line: tabbed, cause: "YAML does not allow tabs for indentation." }] };
  const problems: Problem[] = [];
  try {
    // Word processors and web pages leave no-break spaces, which YAML would take for part of a word.
    const value = validate(shape, parse(text.replaceAll("\u00A0", " "), { schema: "core" }), (path, cause) => {
      if (problems.length < MAX_PROBLEMS) problems.push({ file, line: lineOf(text, path), cause });
    });
    return { value, problems };
  } catch (error) {
    // The rest of the parser's message quotes the file.
    const [, cause, line] = /^(.*?)(?: at line (\d+), column \d+.*)?$/m.exec(messageOf(error)) ?? [];
    return { problems: [{ file, line: Number(line) || 1, cause: `${cause}.` }] };
  }
}

import { parseAll } from "@std/yaml";
import { attempt } from "../host/files.ts";
import { isObject } from "../text/json.ts";
import type { Problem } from "./layer.ts";
import { lineOf } from "./line-of.ts";
import type { Shape } from "./shape.ts";
import { type Report, validate } from "./validate.ts";
import { explainFault } from "./yaml-faults.ts";

const MAX_PROBLEMS = 20;

/** Takes from the parse that leaves all as text what the other loses: the branch `1.10`, and the folder `~` in a list. */
function asTyped(typed: unknown, parsed: unknown, done: Map<unknown, unknown>): unknown {
  if (typeof parsed !== "object") return typeof parsed === "number" ? typed ?? parsed : parsed;
  // Aliases can make a short file a vast tree.
  if (parsed === null || done.has(parsed)) return done.get(parsed) ?? null;
  done.set(parsed, null);
  if (Array.isArray(parsed)) {
    const texts = Array.isArray(typed) ? typed : [];
    done.set(parsed, parsed.map((item, at) => texts[at] === "~" ? "~" : asTyped(texts[at], item, done)));
  } else {
    const texts = isObject(typed) ? typed : {};
    const entries = Object.entries(parsed).map(([key, item]) => [key, asTyped(texts[key], item, done)]);
    const { "<<": merged, ...own } = Object.fromEntries(entries);
    const inherited = [merged].flat().filter(isObject).reverse().flatMap((one) => Object.entries(one));
    done.set(parsed, { ...Object.fromEntries(inherited), ...own });
  }
  return done.get(parsed);
}

/** The value of a YAML text, with numbers as they were typed and merge keys applied. Throws if it does not parse. */
export function parseYaml(text: string): unknown {
  // Word processors and web pages leave no-break spaces, which YAML would take for part of a word.
  const plain = text.replaceAll("\u00A0", " ");
  const documents = parseAll(plain, { schema: "core" });
  const [first, second] = documents.flatMap((document, at) => document === null || document === undefined ? [] : at);
  if (second !== undefined) throw new Error("a second document");
  const needsText = /\d|~/.test(plain);
  const typed = needsText ? attempt(() => parseAll(plain, { schema: "failsafe" })) : undefined;
  return asTyped(typed?.[first], documents[first], new Map());
}

/** A key that is only there to hold what aliases refer to is no part of the file's meaning. */
function withoutAnchorHolders(value: unknown, { fields = {} }: Shape, text: string): unknown {
  if (!isObject(value)) return value;
  const anchored = [...text.matchAll(/^([^\s:]+) *: +&(\S+)/gm)].filter((match) => text.includes(`*${match[2]}`));
  const holdsAnchors = (key: string): boolean =>
    !Object.hasOwn(fields, key.toLowerCase()) && (key.startsWith("x-") || anchored.some((match) => match[1] === key));
  return Object.fromEntries(Object.entries(value).filter(([key]) => !holdsAnchors(key)));
}

/**
 * Parses and validates a YAML file's text. An empty file gives no value and no problem.
 * A problem makes the file unusable; a warning is about a value that cannot do what it seems to say.
 */
export function readYaml<T>(
  shape: Shape<T>,
  file: string,
  text: string,
): { value?: T; problems: Problem[]; warnings: Problem[] } {
  const problems: Problem[] = [], warnings: Problem[] = [];
  const into = (found: Problem[]): Report => (path, cause) => {
    if (found.length < MAX_PROBLEMS) found.push({ file, line: lineOf(text, path), cause });
  };
  // The parser would take some tabs for no indentation at all, and misread the file without a word.
  const tabbed = text.split("\n").findIndex((line) => /^\t\s*[^\s#]/.test(line)) + 1;
  if (tabbed) {
    return { problems: [{ file, line: tabbed, cause: "YAML does not allow tabs for indentation." }], warnings };
  }
  try {
    const parsed = withoutAnchorHolders(parseYaml(text), shape, text);
    return { value: validate(shape, parsed, into(problems), [], into(warnings)), problems, warnings };
  } catch (error) {
    return { problems: [{ file, ...explainFault(error, text) }], warnings };
  }
}

import { clip } from "../text/format.ts";
import { isObject, type JsonObject } from "../text/json.ts";
import { didYouMean } from "../text/suggest.ts";
import type { Shape } from "./shape.ts";
import { type Syntax, SYNTAXES } from "./respelling/syntaxes.ts";
import { itemsOf, straightened } from "./respelling/text.ts";

/** The keys and indexes that lead to a value. */
export type KeyPath = readonly (string | number)[];

/** Takes note of a fault in a value. */
export type Report = (path: KeyPath, cause: string) => void;

const SECONDS: Readonly<Record<string, number>> = { "": 1, s: 1, m: 60, h: 3600, d: 86_400 };

/**
 * Checks a value against its shape, and gives it in its normal form; undefined if it is absent or wrong.
 * With `warn`, it is taken as typed by a person: read as it is meant, and reported if that cannot be told.
 */
export function validate<T>(
  shape: Shape<T>,
  value: unknown,
  report: Report,
  path: KeyPath = [],
  warn?: Report,
): T | undefined {
  return value === null || value === undefined ? undefined : normalise(shape, value, report, path, warn) as T;
}

function hintFor(typed: string, { hints = {} }: Shape, known: readonly string[]): string {
  const word = typed.toLowerCase();
  return Object.hasOwn(hints, word) ? ` ${hints[word]}` : didYouMean(typed, known);
}

function flagIn(word = ""): boolean | undefined {
  if (/^(true|yes|on)$/.test(word)) return true;
  return /^(false|no|off)$/.test(word) ? false : undefined;
}

function normalise(shape: Shape, value: unknown, report: Report, path: KeyPath, warn?: Report): unknown {
  const wrong = (wanted: string, hint = ""): undefined => {
    const shown = typeof value === "object"
      ? Array.isArray(value) ? "a list" : "a mapping"
      : `"${clip(String(value), 60)}"`;
    const subject = path.length ? `"${path.findLast((key) => typeof key === "string")}"` : "the file";
    report(
      path,
      `${subject} must be ${wanted}, not ${shown}.${hint}`,
    );
    return undefined;
  };
  const word = typeof value === "object" ? undefined : straightened(String(value)).toLowerCase();
  switch (shape.kind) {
    case "text": {
      if (!word) return wrong("text", isObject(value) ? " If it is text, put it in single quotes." : "");
      const fault = shape.syntax && SYNTAXES[shape.syntax].verify(String(value));
      return fault ? void report(path, fault) : String(value);
    }
    case "number": {
      const [least, most] = shape.range ?? [0, Infinity];
      const amount = word ? Number(word.replace(/%$/, "")) : NaN;
      return amount >= least && amount <= most ? amount : wrong(`a number from ${least} to ${most}`);
    }
    case "flag":
      return flagIn(word) ?? wrong("true or false");
    case "duration": {
      const match = /^(\d+(?:\.\d+)?) ?([smhd]?)$/.exec(word ?? "");
      return match ? Number(match[1]) * SECONDS[match[2]] : wrong("a time such as 30s, 10m or 4h");
    }
    case "choice": {
      const choices = shape.choices ?? [];
      const switched = value === false || choices.includes("on") ? flagIn(word) : undefined;
      const meant = switched === undefined ? word : ["off", "on"][Number(switched)];
      return choices.find((one) => one === meant) ??
        wrong(`one of ${choices.join(", ")}`, hintFor(word ?? "", shape, choices));
    }
    case "list":
      return [value].flat().flatMap((item, at) => itemsIn(shape.item as Shape, item, report, [...path, at], warn));
    default:
      if (isObject(value)) return normaliseKeys(shape, value, report, path, warn);
      return shape.shorthand
        ? { [shape.shorthand]: validate(shape.fields?.[shape.shorthand] as Shape, value, report, path, warn) }
        : wrong("a mapping of keys to values");
  }
}

function itemsIn(shape: Shape, given: unknown, report: Report, path: KeyPath, warn?: Report): unknown[] {
  const read = (item: unknown): unknown[] =>
    [validate(shape, item, report, path, warn)].filter((one) => one !== undefined);
  if (!warn || typeof given !== "string" || !given.trim()) return read(given);
  const syntax: Syntax | undefined = shape.syntax && SYNTAXES[shape.syntax];
  if (syntax?.respell) {
    return read(given).flatMap((text) => [...new Set(syntax.respell?.(`${text}`, (cause) => warn(path, cause)))]);
  }
  if (shape.kind === "choice") return itemsOf(given, /[\s,]+/y).flatMap(read);
  return shape.kind === "text" && !syntax ? itemsOf(given).flatMap(read) : read(given);
}

/** The value of a key that is given twice, in different case: lists add up, and so do the keys of mappings. */
function joined(first: unknown, second: unknown, clash: () => void): unknown {
  if (Array.isArray(first) && Array.isArray(second)) return [...first, ...second];
  if (isObject(first) && isObject(second)) {
    const own = Object.entries(second).map(([key, value]) => [key, joined(first[key], value, clash)]);
    return { ...first, ...Object.fromEntries(own) };
  }
  if (first !== undefined && first !== second) clash();
  return second;
}

function normaliseKeys(whole: Shape, value: JsonObject, report: Report, path: KeyPath, warn?: Report): JsonObject {
  const { fields, item, open, required = [] } = whole;
  const entries = new Map<string, unknown>();
  for (const [typed, given] of Object.entries(value)) {
    const [key, here] = [fields ? typed.trim().toLowerCase() : typed, [...path, typed]];
    const shape = fields ? Object.hasOwn(fields, key) && fields[key] : item;
    const normal = shape ? validate(shape, given, report, here, warn) : undefined;
    if (!shape && !open) {
      report(here, `unknown key "${clip(typed, 60)}".${hintFor(typed, whole, Object.keys(fields ?? {}))}`);
    }
    const clash = (): void => warn?.(here, `"${key}" is given twice, and only this one counts. Remove the other.`);
    if (normal !== undefined) entries.set(key, joined(entries.get(key), normal, clash));
  }
  for (const key of required) {
    if (!Object.keys(value).some((typed) => typed.toLowerCase() === key && value[typed] !== null)) {
      report(path, `"${key}" is missing.`);
    }
  }
  return Object.fromEntries(entries);
}

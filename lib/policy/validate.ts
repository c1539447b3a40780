import { clip } from "../text/format.ts";
import { isObject, type JsonObject } from "../text/json.ts";
import { didYouMean } from "../text/suggest.ts";
import type { Shape } from "./shape.ts";

/** The keys and indexes that lead to a value. */
export type KeyPath = readonly (string | number)[];

/** Takes note of a fault in a value. */
export type Report = (path: KeyPath, cause: string) => void;

const SECONDS: Readonly<Record<string, number>> = { "": 1, s: 1, m: 60, h: 3600, d: 86_400 };

/** Checks a value against its shape, and gives it in its normal form; undefined if it is absent or wrong. */
export function validate<T>(shape: Shape<T>, value: unknown, report: Report, path: KeyPath = []): T | undefined {
  return value === null || value === undefined ? undefined : normalise(shape, value, report, path) as T | undefined;
}

function flagIn(word = ""): boolean | undefined {
  if (/^(true|yes|on)$/.test(word)) return true;
  return /^(false|no|off)$/.test(word) ? false : undefined;
}

function normalise(shape: Shape, value: unknown, report: Report, path: KeyPath): unknown {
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
  const word = typeof value === "object" ? undefined : String(value).trim().toLowerCase();
  switch (shape.kind) {
    case "text": {
      if (!word) return wrong("text");
      const fault = shape.verify?.(String(value));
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
        wrong(`one of ${choices.join(", ")}`, didYouMean(word ?? "", choices));
    }
    case "list":
      return [value].flat().map((item, index) => validate(shape.item as Shape, item, report, [...path, index])).filter((
        item,
      ) => item !== undefined);
    default:
      if (isObject(value)) return normaliseKeys(shape, value, report, path);
      return shape.shorthand
        ? { [shape.shorthand]: validate(shape.fields?.[shape.shorthand] as Shape, value, report, path) }
        : wrong("a mapping of keys to values");
  }
}

function normaliseKeys(
  { fields, item, open, required = [] }: Shape,
  value: JsonObject,
  report: Report,
  path: KeyPath,
): JsonObject {
  const entries: [string, unknown][] = [];
  for (const [typed, given] of Object.entries(value)) {
    const key = fields ? typed.trim().toLowerCase() : typed;
    const shape = fields ? Object.hasOwn(fields, key) && fields[key] : item;
    const normal = shape ? validate(shape, given, report, [...path, typed]) : undefined;
    if (!shape && !open) {
      report([...path, typed], `unknown key "${clip(typed, 60)}".${didYouMean(typed, Object.keys(fields ?? {}))}`);
    }
    if (normal !== undefined) entries.push([key, normal]);
  }
  for (const key of required) {
    if (!Object.keys(value).some((typed) => typed.toLowerCase() === key && value[typed] !== null)) {
      report(path, `"${key}" is missing.`);
    }
  }
  return Object.fromEntries(entries);
}

import type { SYNTAXES } from "./respelling/syntaxes.ts";

/** The form of a value in a policy file. One shape drives validation, types, the JSON Schema and the docs. */
export interface Shape<T = unknown> {
  kind: "text" | "number" | "flag" | "duration" | "choice" | "list" | "map" | "object";
  doc: string;
  fallback?: T;
  choices?: readonly string[];
  item?: Shape;
  fields?: Fields;
  required?: readonly string[];
  /** Unknown keys are passed over. */
  open?: boolean;
  /** The field that a bare value stands for, where an object is expected. */
  shorthand?: string;
  /** The least and the greatest number. */
  range?: readonly [number, number];
  /** The kind of pattern that a text is. It is only named here, as every call loads the shapes. */
  syntax?: keyof typeof SYNTAXES;
  /** What to write in place of some words that people try, as keys or as choices. */
  hints?: Readonly<Record<string, string>>;
  /** Rules that this setting can relax. Locking one of them locks the setting. */
  relaxes?: readonly string[];
}

/** Shapes by key. */
export type Fields = Readonly<Record<string, Shape>>;

/** The values of fields, with defaults filled in. */
export type Values<F extends Fields> = { [K in keyof F]: F[K] extends Shape<infer T> ? T : never };

/** Text, with or without a default. */
export function text(doc: string): Shape<string | undefined>;
export function text(doc: string, fallback: string): Shape<string>;
export function text(doc: string, fallback?: string): Shape<string | undefined> {
  return { kind: "text", doc, fallback };
}

/** A number within a range, with or without a default. */
export function number(doc: string, range: [number, number]): Shape<number | undefined>;
export function number(doc: string, range: [number, number], fallback: number): Shape<number>;
export function number(doc: string, range: [number, number], fallback?: number): Shape<number | undefined> {
  return { kind: "number", doc, range, fallback };
}

/** True or false. */
export function flag(doc: string, fallback: boolean): Shape<boolean> {
  return { kind: "flag", doc, fallback };
}

/** A length of time such as `90s` or `4h`, read into seconds. */
export function duration(doc: string, fallback: number): Shape<number> {
  return { kind: "duration", doc, fallback };
}

/** One of a few words, in any case. */
export function choice<const T extends string>(doc: string, choices: readonly T[]): Shape<T | undefined>;
export function choice<const T extends string>(doc: string, choices: readonly T[], fallback: NoInfer<T>): Shape<T>;
export function choice<T extends string>(doc: string, choices: readonly T[], fallback?: T): Shape<T | undefined> {
  return { kind: "choice", doc, choices, fallback };
}

/** A list. A single value counts as a list of one, and plain words may be parted by commas. */
export function list<T>(doc: string, item: Shape<T>, fallback: NonNullable<T>[] = []): Shape<NonNullable<T>[]> {
  return { kind: "list", doc, item, fallback };
}

/** A list of texts. */
export function texts(doc: string, fallback: string[] = []): Shape<string[]> {
  return list(doc, text(""), fallback);
}

/** Values under names that the user chooses. */
export function map<T>(doc: string, item: Shape<T>, fallback: Record<string, T> = {}): Shape<Record<string, T>> {
  return { kind: "map", doc, item, fallback };
}

/** Known keys, of which only those given are present. */
export function object<F extends Fields, const R extends keyof F & string = never>(
  doc: string,
  fields: F,
  options: { required?: readonly R[]; shorthand?: keyof F & string; hints?: Shape["hints"] } = {},
): Shape<Partial<Values<F>> & { [K in R]: NonNullable<Values<F>[K]> }> {
  return { kind: "object", doc, fields, ...options };
}

/** The given values, over the defaults of the fields. */
export function withDefaults<F extends Fields>(fields: F, given: Partial<Values<F>>): Values<F> {
  return {
    ...Object.fromEntries(Object.entries(fields).map(([key, shape]) => [key, shape.fallback])),
    ...given,
  } as Values<F>;
}

import { isKnown, unknownValue } from "../effects/unknown.ts";

const ASSIGNMENT = /^[ \t]*(?:export[ \t]+)?(\w+)[ \t]*=[ \t]*(?:"([^"]*)"|'([^']*)'|([^\s]*))/gm;
const REFERENCE = /\$\{(\w+)[^}]*\}|\$(\w+)/g;
const LONGEST_VALUE = 2000;

function variablesOf(text: string): Map<string, string> {
  const variables = new Map<string, string>();
  const expand = (_: string, braced: string | undefined, bare: string): string =>
    variables.get(braced ?? bare) ?? unknownValue(braced ?? bare);
  for (const [, name, double, single, bare] of text.matchAll(ASSIGNMENT)) {
    const value = single ?? (double ?? bare).replace(REFERENCE, expand);
    variables.set(name, value.length > LONGEST_VALUE ? unknownValue(name) : value);
  }
  return variables;
}

/** A variable's value in the first of these env files' texts that sets it. */
export function dotenvValue(name: string, texts: readonly (string | undefined)[]): string | undefined {
  return texts.map((text = "") => isKnown(text) ? variablesOf(text).get(name) : unknownValue(name))
    .find((value) => value !== undefined);
}

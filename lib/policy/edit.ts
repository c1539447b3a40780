import { isMap, isScalar, isSeq } from "yaml";
import { attempt, type Files } from "../host/files.ts";
import { decodeText } from "../text/decode.ts";
import { editable } from "../text/editable.ts";
import { isObject, type JsonObject } from "../text/json.ts";
import { parseYaml } from "./read-yaml.ts";
import type { Exceptions } from "./rule.ts";
import { pairOf, scalar, YamlText } from "./splice.ts";

/** A pattern that one rule is to let through. */
export interface Exception {
  rule: string;
  key: keyof Exceptions;
  pattern: string;
}

/** A change to a policy's text, and the same change to its value, against which the new text is checked. */
interface Edit {
  inText(yaml: YamlText): string;
  inValue(policy: JsonObject): void;
  /** How to make it by hand. */
  advice: string;
}

const keyIn = (object: JsonObject, key: string): string =>
  Object.keys(object).findLast((typed) => typed.toLowerCase() === key) ?? key;

const listOf = (value: unknown): unknown[] => [value ?? []].flat();

// The copy shares nothing between a value and its aliases.
const valueOf = (bytes: Uint8Array): JsonObject => JSON.parse(JSON.stringify(parseYaml(decodeText(bytes)) ?? {}));

function sorted(value: unknown): string {
  return JSON.stringify(value, (_, one) => isObject(one) ? Object.entries(one).sort().concat([["", 0]]) : one);
}

function editPolicy(files: Files, path: string, edits: readonly Edit[]): void {
  const before = files.stat(path) ? files.raw.bytes(path) : new Uint8Array();
  let bytes: Uint8Array = before;
  for (const { inText, inValue, advice } of edits) {
    const { text, encode } = editable(bytes);
    const expected = valueOf(bytes);
    inValue(expected);
    if (sorted(expected) === sorted(valueOf(bytes))) continue;
    const changed = attempt(() => encode(inText(new YamlText(text))));
    if (!changed || attempt(() => sorted(valueOf(changed))) !== sorted(expected)) {
      throw new Error(`${path} is laid out in a way that Belay cannot safely change. ${advice}`);
    }
    bytes = changed;
  }
  if (bytes !== before) files.write(path, bytes);
}

/** Sets `profiles` in a policy file. Every other byte stays, whatever the encoding. Throws if that cannot be done. */
export function setProfiles(files: Files, path: string, profiles: readonly string[]): void {
  const list = `[${profiles.join(", ")}]`;
  editPolicy(files, path, [{
    inText: (yaml) => yaml.setValue(yaml.root, "profiles", list),
    inValue: (policy) => policy[keyIn(policy, "profiles")] = profiles,
    advice: `Write this in it: profiles: ${list}`,
  }]);
}

function exceptionEdit({ rule: id, key, pattern }: Exception): Edit {
  const [name, item] = [scalar(id), scalar(pattern)];
  return {
    inText(yaml) {
      const lists = yaml.root?.items.filter((pair) => /^rules$/i.test(String(pair.key))).map(({ value }) => value) ??
        [];
      const entry = lists.flatMap((list) => isSeq(list) ? list.items : [list]).filter(isMap).find((rule) => {
        const value = pairOf(rule, "id")?.value;
        return isScalar(value) && value.source === id;
      });
      return entry
        ? yaml.addToList(entry, key, item, item)
        : yaml.addToList(yaml.root, "rules", `id: ${name}\n${key}:\n  - ${item}`, `{ id: ${name}, ${key}: [${item}] }`);
    },
    inValue(policy) {
      const entry = Object.keys(policy).filter((typed) => /^rules$/i.test(typed)).flatMap((typed) =>
        listOf(policy[typed])
      )
        .filter(isObject).find((rule) => rule[keyIn(rule, "id")] === id);
      const [holder, under, added] = entry ? [entry, key, pattern] : [policy, "rules", { id, [key]: [pattern] }];
      const present = listOf(holder[keyIn(holder, under)]);
      if (!present.includes(added)) holder[keyIn(holder, under)] = [...present, added];
    },
    advice: `Add this to the rule ${id}: ${key}: [${item}]`,
  };
}

/** Adds exceptions to a policy file's rules, all or none, in the same way. */
export function addExceptions(files: Files, path: string, exceptions: readonly Exception[]): void {
  editPolicy(files, path, exceptions.map(exceptionEdit));
}

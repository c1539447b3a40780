import type { EventName } from "../../event/event.ts";
import { attempt, type Files } from "../../host/files.ts";
import { parseJsonc } from "../../text/json-edit.ts";
import { isObject, type JsonObject, textsIn } from "../../text/json.ts";
import type { JsonPart } from "./setup.ts";
import { objectOf } from "./payload.ts";
import { MARK } from "./places.ts";

/** The object in a settings file, which may hold comments. Throws, without quoting it, on anything else. */
export function parseSettings(text: string | undefined): JsonObject {
  let value: unknown;
  try {
    value = text?.trim() ? parseJsonc(text) : {};
  } catch (error) {
    const { line } = objectOf(error);
    throw new Error(`it is not valid JSON${line ? `, at line ${line}` : ""}`);
  }
  if (!isObject(value)) throw new Error("it does not hold a JSON object");
  return value;
}

/** The settings in a file; none if it is missing or cannot be read. */
export function settingsAt(files: Files, path: string): JsonObject {
  return attempt(() => parseSettings(files.read(path))) ?? {};
}

/** Whether Belay wrote this handler, or one in this group. */
export function isOurs(entry: unknown): boolean {
  return textsIn(entry).some((text) => text.includes(MARK));
}

/** The command that a settings file has for Belay under an event. */
export function commandIn(text: string, event: string): string | undefined {
  return textsIn(objectOf(parseSettings(text).hooks)[event]).find(isOurs);
}

function listAt(holder: JsonObject, key: string): unknown[] {
  const list = holder[key] ?? [];
  if (!Array.isArray(list)) throw new Error(`"${key}" is not a list`);
  return list;
}

/** An object with a key's new value, or without the key if that is empty. */
function withKey(holder: JsonObject, key: string, value: object): JsonObject {
  const { [key]: _, ...rest } = holder;
  return Object.keys(value).length ? { ...holder, [key]: value } : rest;
}

/** A list with `ours` in the place of Belay's entries. Codex ties its trust to a hook's position, so none moves. */
function replaced(list: readonly unknown[], ours: readonly unknown[]): unknown[] {
  const unplaced = [...ours];
  return list.flatMap((entry) => {
    if (!isOurs(entry)) return [entry];
    const others = listAt(objectOf(entry), "hooks").filter((handler) => !isOurs(handler));
    return others.length ? [{ ...objectOf(entry), hooks: others }] : unplaced.splice(0);
  }).concat(unplaced);
}

function withEntries(settings: JsonObject, ours: Record<string, JsonObject>): JsonObject {
  const { hooks = {} } = settings;
  if (!isObject(hooks)) throw new Error('"hooks" is not an object');
  const events = new Set([...Object.keys(hooks).filter((event) => isOurs(hooks[event])), ...Object.keys(ours)]);
  const changed = [...events].reduce(
    (all, event) => withKey(all, event, replaced(listAt(hooks, event), ours[event] ? [ours[event]] : [])),
    hooks,
  );
  return events.size ? withKey(settings, "hooks", changed) : settings;
}

/** An entry under the `hooks` key of a settings file for each of a client's events, given by Belay's names for them. */
export function hooksPart(
  path: string,
  events: Readonly<Record<string, EventName>>,
  entryFor: (event: EventName) => JsonObject,
): JsonPart {
  const entries = Object.fromEntries(Object.entries(events).map(([own, event]) => [own, entryFor(event)]));
  return {
    format: "json",
    path,
    add: (settings) => withEntries(settings, entries),
    remove: (settings) => withEntries(settings, {}),
  };
}

/** One item in a list at the top of a settings file. */
export function itemPart(path: string, key: string, item: string): JsonPart {
  return {
    format: "json",
    path,
    add: (settings) => withKey(settings, key, [...new Set([...listAt(settings, key), item])]),
    remove(settings) {
      const list = listAt(settings, key);
      return list.includes(item) ? withKey(settings, key, list.filter((one) => one !== item)) : settings;
    },
  };
}

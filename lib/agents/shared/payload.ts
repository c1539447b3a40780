import type { EventName, HookEvent } from "../../event/event.ts";
import { asText, isObject, type JsonObject } from "../../text/json.ts";

/** A payload, with a way to its texts. One that is missing is empty. */
export interface Payload {
  all: JsonObject;
  text(key: string): string;
}

/** Throws on what is no event. */
export function payloadOf(all: unknown): Payload {
  if (!isObject(all)) throw new Error("the event is not a JSON object");
  return { all, text: (key) => asText(all[key]) ?? "" };
}

/** The value if it is an object, and else an empty one. */
export function objectOf(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

/** Belay's name for a client's event, from a table of those that it wires. Throws if the payload names none. */
export function nameIn(table: Readonly<Record<string, EventName>>, own: string): EventName {
  if (!own) throw new Error("the event has no name");
  return Object.hasOwn(table, own) ? table[own] : "Other";
}

/** What an exit code makes of the event after a command. These clients report a failed one as a success. */
export function endedWith(code: unknown, output: string): Partial<HookEvent> {
  return Number(code)
    ? { name: "PostToolUseFailure", error: `Exit code ${code}\n${output}`, outputIsFinal: false }
    : {};
}

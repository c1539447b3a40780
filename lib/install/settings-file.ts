// Changes a JSON settings file so that taking the change out again gives back the same bytes.
import { attempt, type Files } from "../host/files.ts";
import { editJson } from "../text/json-edit.ts";
import { isObject, type JsonObject } from "../text/json.ts";

/** What an installation changed in a file besides its entries. */
export interface Original {
  createdSettings?: boolean;
  /** The file held only this white space. */
  blank?: string;
  /** It had a byte order mark or was UTF-16, and the client reads only plain UTF-8. */
  encoding?: { name: "utf-8" | "utf-16le" | "utf-16be"; marked: boolean };
  /** The paths of the lists and objects that were there, and empty. */
  empty?: [path: string[], value: object][];
}

const MARK = "\uFEFF";
const STRINGS = /"(?:[^"\\]|\\.)*"/g;

function encodingOf([first, second, third]: Uint8Array): Original["encoding"] {
  if (first === 0xef && second === 0xbb && third === 0xbf) return { name: "utf-8", marked: true };
  if (first === 0xff || (first > 0 && second === 0)) return { name: "utf-16le", marked: first === 0xff };
  if (first === 0xfe || (first === 0 && second > 0)) return { name: "utf-16be", marked: first === 0xfe };
}

function encoded(text: string, encoding: Original["encoding"]): Uint8Array {
  const whole = encoding?.marked ? MARK + text : text;
  if (!encoding || encoding.name === "utf-8") return new TextEncoder().encode(whole);
  const view = new DataView(new ArrayBuffer(whole.length * 2));
  for (let at = 0; at < whole.length; at++) view.setUint16(at * 2, whole.charCodeAt(at), encoding.name === "utf-16le");
  return new Uint8Array(view.buffer);
}

function emptyIn(value: unknown, path: string[] = []): NonNullable<Original["empty"]> {
  if (typeof value !== "object" || !value || path.length > 2) return [];
  if (!Object.keys(value).length) return path.length ? [[path, value]] : [];
  return isObject(value) ? Object.entries(value).flatMap(([key, item]) => emptyIn(item, [...path, key])) : [];
}

function withEmpty(settings: JsonObject, [key, ...rest]: readonly string[], value: object): JsonObject {
  const present = settings[key];
  if (!rest.length) return present === undefined ? { ...settings, [key]: value } : settings;
  return { ...settings, [key]: withEmpty(isObject(present) ? present : {}, rest, value) };
}

/** What must be noted of a file before its first change. */
export function originalOf(files: Files, path: string, settings: JsonObject): Original {
  if (!files.stat(path)) return { createdSettings: true };
  const bytes = files.raw.bytes(path);
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding?.name).decode(bytes);
  const empty = emptyIn({ hooks: settings.hooks, permissions: settings.permissions });
  return { createdSettings: false, encoding, ...!text.trim() && { blank: text }, ...empty.length > 0 && { empty } };
}

/** Gives a file these settings, and changes nothing else in it. `encoding` is the one to write, if not plain UTF-8. */
export function writeSettings(files: Files, path: string, settings: JsonObject, encoding?: Original["encoding"]): void {
  const bytes = files.stat(path) ? files.raw.bytes(path) : new Uint8Array();
  const text = attempt(() => new TextDecoder(encodingOf(bytes)?.name, { fatal: true }).decode(bytes));
  const after = text === undefined ? editedBytes(files, path, settings) : encoded(editJson(text, settings), encoding);
  if (after.length !== bytes.length || after.some((byte, at) => byte !== bytes[at])) files.write(path, after);
}

/** In a code page that is not known, each byte stands for itself. */
function editedBytes(files: Files, path: string, settings: JsonObject): Uint8Array {
  const text = Array.from(files.raw.bytes(path), (byte) => String.fromCharCode(byte)).join("");
  const [asRead, asBytes] = [files.read(path) ?? "", text].map((one) => JSON.parse(one));
  const [from, to] = [asRead, asBytes].map((value) => JSON.stringify(value).match(STRINGS) ?? []);
  const wanted = JSON.stringify(settings).replace(
    STRINGS,
    (string) => to[(from as string[]).indexOf(string)] ?? String.fromCharCode(...new TextEncoder().encode(string)),
  );
  return Uint8Array.from(editJson(text, JSON.parse(wanted)), (char) => char.charCodeAt(0));
}

/** Gives a file back the settings that are left without Belay's, in the form that it first had. */
export function restoreSettings(files: Files, path: string, left: JsonObject, original: Original): void {
  if (!files.stat(path)) return;
  const settings = (original.empty ?? []).reduce((all, [keys, value]) => withEmpty(all, keys, value), left);
  const isBare = !Object.keys(settings).length;
  if (isBare && original.createdSettings) files.remove(path);
  else if (isBare && original.blank !== undefined) files.write(path, encoded(original.blank, original.encoding));
  else writeSettings(files, path, settings, original.encoding);
}

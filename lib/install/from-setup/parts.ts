// Puts Belay's share into another client's file, and takes it out again to the byte.
import type { Part } from "../../agents/shared/setup.ts";
import { parseSettings } from "../../agents/shared/json-parts.ts";
import type { Files } from "../../host/files.ts";
import { messageOf } from "../../text/format.ts";
import { type Original, originalOf, restoreSettings, writeSettings } from "../settings-file.ts";

/** What a file was like before Belay's first change. */
export interface Before extends Original {
  /** It had no settings, and was given the keys that a new file starts with. */
  wasBare?: boolean;
}

/** Without a record, as in a teammate's clone, a file that holds nothing else is Belay's. */
const UNRECORDED: Before = { createdSettings: true, wasBare: true };

function naming<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new Error(`${path} cannot be used: ${messageOf(error)}`);
  }
}

/** The text of a file with its byte order mark, which a TOML parser has to be spared. */
function textAt(files: Files, path: string): [mark: string, text: string] {
  const text = files.read(path) ?? "";
  return [files.stat(path) && files.raw.bytes(path)[0] === 0xef ? "\uFEFF" : "", text];
}

/** A change to one file, worked out but not yet made. */
export interface Change {
  path: string;
  /** Undefined if the file already holds a share of Belay's. */
  before: Before | undefined;
  isNeeded: boolean;
  make(): void;
}

/** Works out what adding a part would do. Throws, naming the file, if it cannot be done. */
export function changeFor(files: Files, part: Part): Change {
  const { path } = part;
  return naming(path, () => {
    const [mark, text] = textAt(files, path);
    if (part.format === "text") {
      const after = part.add(text);
      const before = part.remove(text) === text ? { createdSettings: !files.stat(path) } : undefined;
      return { path, before, isNeeded: after !== text, make: () => files.write(path, mark + after) };
    }
    const settings = parseSettings(text);
    const wasBare = !Object.keys(settings).length;
    const after = part.add(wasBare ? part.base ?? {} : settings);
    const differs = (other: unknown): boolean => JSON.stringify(other) !== JSON.stringify(settings);
    return {
      path,
      before: differs(part.remove(settings)) ? undefined : { ...originalOf(files, path, settings), wasBare },
      isNeeded: differs(after),
      make: () => writeSettings(files, path, after),
    };
  });
}

/** Takes a part out of its file, and says whether there was any. */
export function takeOut(files: Files, part: Part, before: Before = UNRECORDED): boolean {
  const { path } = part;
  return naming(path, () => {
    const [mark, text] = textAt(files, path);
    // A file of the user's that is broken, and never was wired, must not hold up an uninstall.
    if (!/belay/i.test(text)) return false;
    if (part.format === "text") {
      const left = part.remove(text);
      if (left === text) return false;
      if (left || !before.createdSettings) files.write(path, mark + left);
      else files.remove(path);
      return true;
    }
    const settings = parseSettings(text);
    const left = part.remove(settings);
    if (JSON.stringify(left) === JSON.stringify(settings)) return false;
    const isOnlyBase = before.wasBare && JSON.stringify(left) === JSON.stringify(part.base);
    restoreSettings(files, path, isOnlyBase ? {} : left, before);
    return true;
  });
}

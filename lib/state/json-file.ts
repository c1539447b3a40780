import { basename, dirname } from "@std/path";
import type { Files } from "../host/files.ts";
import type { Host } from "../host/mod.ts";
import type { Surroundings } from "../place/place.ts";
import { messageOf } from "../text/format.ts";
import { type JsonObject, parseObject, prettyJson } from "../text/json.ts";
import { prune, sessionPath, stateFile } from "./folder.ts";

/** A state file exists but cannot be used. It is never taken for an empty one, and never overwritten. */
export class DamagedState extends Error {
  constructor(readonly path: string, cause: string) {
    super(`${path} ${cause}`);
  }
}

/** The object in a JSON file; undefined only if there is no such file. */
export function readState<T = JsonObject>(files: Files, path: string): T | undefined {
  let text: string | undefined;
  try {
    text = files.read(path);
  } catch (error) {
    throw new DamagedState(path, `cannot be read: ${messageOf(error)}`);
  }
  const state = parseObject(text);
  if (text !== undefined && !state) {
    throw new DamagedState(path, text.trim() ? "is not a valid JSON object" : "is empty");
  }
  return state as T | undefined;
}

/** Runs `action` under the lock of a state file. */
export function lockState<R>(where: Surroundings, path: string, action: () => R): R {
  // One lock a folder for per-session files, so that locks do not pile up.
  const name = dirname(dirname(path)) === where.place.stateDir ? basename(dirname(path)) : basename(path);
  return where.files.locked(stateFile(where, `locks/${name}.lock`), action);
}

/** Changes a JSON file under a lock, and replaces it atomically. `change` may alter the state in place. */
export function updateState<T, R>(where: Surroundings, path: string, initial: T, change: (state: T) => R): R {
  return lockState(where, path, () => {
    const state = { ...initial, ...readState<T>(where.files, path) };
    const before = prettyJson(state);
    const result = change(state);
    if (prettyJson(state) !== before) where.files.write(path, prettyJson(state));
    return result;
  });
}

/** Changes this session's state of some kind. A session's first write clears out those of old sessions. */
export function updateSession<T, R>(
  where: Surroundings & Host,
  kind: string,
  session: string,
  initial: T,
  change: (state: T) => R,
): R {
  const path = sessionPath(where, kind, session);
  if (!where.files.stat(path)) prune(where, dirname(path), new Date());
  return updateState(where, path, initial, change);
}

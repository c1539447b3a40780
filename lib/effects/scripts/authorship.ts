import { basename } from "@std/path";
import { attempt, type Files } from "../../host/files.ts";
import type { Surroundings } from "../../place/place.ts";
import { prune, stateFile } from "../../state/folder.ts";
import { fileName } from "../../text/format.ts";
import { parseLines, parseObject, textsIn } from "../../text/json.ts";
import { LIMITS } from "../../limits.ts";
import { isScripted } from "../origin.ts";
import type { Effect, FileEffect } from "../types.ts";
import { isKnown } from "../unknown.ts";

/** The files that a session wrote. One that holds many scripts comes with marks of the pieces that it held before. */
export type Written = Map<string, readonly number[] | undefined>;

const FOLDER = "written";
const MANY_SCRIPTS = /^((package|deno)\.json|(gnu)?makefile|.*\.(mk|just)|\.?justfile)$/i;

function recordOf(session: string): string {
  return `${FOLDER}/${fileName(session)}.jsonl`;
}

/** A 53-bit hash, so that the record holds none of a file's text. */
export function markOf(piece: string): number {
  let [low, high] = [0x811c9dc5, 0x01000193];
  for (const char of piece.trim()) {
    low = Math.imul(low ^ char.charCodeAt(0), 0x01000193);
    high = Math.imul(high ^ low ^ (high >>> 15), 0x85ebca6b);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** The marks of the texts or lines that a file of many scripts holds now. */
export function piecesOf(files: Files, path: string): number[] | undefined {
  const text = MANY_SCRIPTS.test(basename(path)) ? attempt(() => files.read(path, LIMITS.scriptBytes)) : undefined;
  return (path.endsWith(".json") ? textsIn(parseObject(text)) : text?.split("\n"))?.map(markOf);
}

/** What a session has written so far. */
export function writtenBy({ files, place }: Surroundings, session: string): Written {
  const lines = parseLines(attempt(() => files.read(`${place.stateDir}/${recordOf(session)}`)));
  return new Map(
    lines.reverse().map(({ path, before }) => [String(path), Array.isArray(before) ? before : undefined]),
  );
}

function isAuthoring(effect: Effect): effect is FileEffect {
  return effect.kind === "write" && !effect.remote && !effect.folder && !effect.recursive && isKnown(effect.path) &&
    !isScripted(effect);
}

/** Notes the files that a call writes, before it runs, so that a later call which runs one is judged as if typed. */
export function noteWrites(where: Surroundings, session: string, effects: readonly Effect[], now: Date): void {
  const writes = effects.filter(isAuthoring);
  if (!writes.length) return;
  const { files, place } = where;
  const known = writtenBy(where, session);
  if (!known.size) prune(where, `${place.stateDir}/${FOLDER}`, now);
  const lines = writes.filter(({ path }) => !known.has(path)).map(({ path, content }) => {
    const before = piecesOf(files, path);
    // To write a file out again, word for word, is to write all of it.
    return `${JSON.stringify({ path, before: before && content === files.read(path) ? undefined : before })}\n`;
  });
  if (lines.length) files.append(stateFile(where, recordOf(session)), lines.join(""));
}

import { attempt, type Files } from "../host/files.ts";
import type { KeptCall } from "./record.ts";

const BLOCK = 4096;
const DRAFT_MS = 60 * 60 * 1000;

/** The room that a file of this size takes. */
export function onDisk(size: number): number {
  return Math.ceil((size || 1) / BLOCK) * BLOCK;
}

/** The ids of a store's calls, oldest first. */
export function callIds(files: Files, folder: string): number[] {
  return files.list(`${folder}/calls`).flatMap(({ name }) => /^\d+\.json$/.test(name) ? parseInt(name) : [])
    .sort((a, b) => a - b);
}

/** When a call was made, and the size of each of its copies. A damaged record keeps any that it still names. */
function usageOf(
  files: Files,
  folder: string,
  id: number,
): { time: number; size: number; copies: Map<string, number> } {
  const path = `${folder}/calls/${id}.json`;
  const text = attempt(() => files.read(path)) ?? "";
  const time = attempt(() => Date.parse((JSON.parse(text) as KeptCall).time)) || (files.stat(path)?.modified ?? 0);
  const copies = [...text.matchAll(/"size":(\d+),"copy":"(\w+)"/g)];
  return { time, size: text.length, copies: new Map(copies.map(([, size, hash]) => [hash, Number(size)])) };
}

/**
 * Removes the calls from before `since`, those that do not fit in `room` beside the newer ones, and the copies that no
 * call names any more. The newest call always fits. Gives the bytes left. The caller holds the lock.
 */
export function sweep(files: Files, folder: string, since: number, room: number): number {
  const live = new Set<string>();
  let bytes = 0;
  let isFull = false;
  for (const id of callIds(files, folder).reverse()) {
    const { time, size, copies } = usageOf(files, folder, id);
    const added = [...copies].reduce((sum, [hash, one]) => live.has(hash) ? sum : sum + onDisk(one), onDisk(size));
    isFull ||= bytes > 0 && bytes + added > room;
    if (isFull || time < since) {
      files.remove(`${folder}/calls/${id}.json`);
      continue;
    }
    bytes += added;
    for (const hash of copies.keys()) live.add(hash);
  }
  for (const { name } of files.list(`${folder}/copies`)) if (!live.has(name)) files.remove(`${folder}/copies/${name}`);
  for (const { name } of files.list(`${folder}/calls`)) {
    if (name.endsWith(".tmp")) files.remove(`${folder}/calls/${name}`);
  }
  return bytes;
}

/** Removes the drafts that a killed process left. */
export function sweepDrafts(files: Files, folder: string, now: number): void {
  for (const path of files.list(`${folder}/drafts`).map(({ name }) => `${folder}/drafts/${name}`)) {
    if ((files.stat(path)?.modified ?? now) < now - DRAFT_MS) files.remove(path);
  }
}

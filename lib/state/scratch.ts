import { dirname } from "@std/path";
import { attempt, underLock } from "../host/files.ts";
import type { Surroundings } from "../place/place.ts";
import { parseObject } from "../text/json.ts";
import { prune, sessionPath, stateFile } from "./folder.ts";

/**
 * Changes a session's notes of the last few seconds. They are changed on most calls and worth nothing later, so unlike
 * state they are written in place, and notes that cannot be read are started afresh.
 */
export function changeScratch<T>(where: Surroundings, kind: string, session: string, change: (notes?: T) => T): void {
  const path = sessionPath(where, kind, session);
  const open = (create: boolean): Deno.FsFile => Deno.openSync(path, { read: true, write: true, create });
  const start = (): Deno.FsFile => {
    where.files.makeFolder(stateFile(where, kind));
    prune(where, dirname(path), new Date());
    return open(true);
  };
  const file = attempt(() => open(false)) ?? start();
  underLock(file, path, () => {
    const before = new Uint8Array(file.statSync().size);
    file.readSync(before);
    const after = JSON.stringify(change(parseObject(new TextDecoder().decode(before)) as T | undefined));
    file.seekSync(0, Deno.SeekMode.Start);
    // Padding saves a truncation, which some file systems follow with a flush.
    file.writeSync(new TextEncoder().encode(after.padEnd(before.length)));
  });
}

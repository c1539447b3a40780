// A resident process's folder, `run/<source>/<repository>/.pipes`. It holds a folder of pipes for each start.
import { attempt, type Files } from "../host/files.ts";

/** The folder's own name. */
export const PIPES = ".pipes";

/** Names the process that serves, and its folder of pipes. */
export const CURRENT = "current";

/** The process holds a lock on this for as long as it lives. */
export const ALIVE = "alive";

/** Exists from when a start is decided on until the process serves. */
export const STARTING = "starting";

// After a start that failed, no other is tried for this long.
const PAUSE_MS = 10_000;

/** Whether the caller is to start the resident process. Of many that ask at once, one is. */
export function claimStart(files: Files, folder: string, top: string): boolean {
  const mark = `${folder}/${STARTING}`;
  return attempt(() => {
    files.raw.makeFolder(folder, 0o700);
    files.raw.chmod(top, 0o700);
    const since = files.stat(mark)?.modified;
    if (since && Math.abs(Date.now() - since) > PAUSE_MS) files.remove(mark);
    Deno.writeTextFileSync(mark, "", { createNew: true });
    return true;
  }) ?? false;
}

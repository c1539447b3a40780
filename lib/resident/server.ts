// The life of a resident process. Its working folder is the one that holds its pipes.
import { basename, dirname } from "@std/path";
import { attempt, diskFiles as files } from "../host/files.ts";
import { ALIVE, CURRENT, STARTING } from "./folder.ts";
import type { Request, Response } from "./protocol.ts";
import { serveSlot } from "./slot.ts";

/** What a resident process serves. */
export interface Service {
  executable: string;
  repository: string;
  idleMs: number;
  /** Answers a front. The response `restart` ends the process. */
  answer(request: Request): Promise<Response>;
  exit(): never;
}

/** V8's flags for a process that may reside. Left alone, V8 lets its garbage grow to some 150 MB. */
export const SMALL_HEAP_FLAGS = "--expose-gc,--max-semi-space-size=2";

const CALLS_BETWEEN_COLLECTIONS = 50;
const SLOTS = [1, 2, 3, 4];
const SWEEP_MS = 500;
// A front gives up after five seconds, so an older lock is one that a killed front left.
const STALE_LOCK_MS = 6000;
const WAIT_FOR_PREDECESSOR_MS = 3000;
// Freed memory is seldom given back to the system, so a process that has grown by this much ends at its next pause.
const MOST_GROWTH_BYTES = 64 * 2 ** 20;
const PAUSE_MS = 2000;

async function takeOver(folder: string): Promise<boolean> {
  const alive = Deno.openSync(`${folder}/${ALIVE}`, { create: true, write: true });
  for (const deadline = Date.now() + WAIT_FOR_PREDECESSOR_MS; !alive.tryLockSync(true);) {
    if (Date.now() > deadline) return false;
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  // It names a dead process, whose number may go to another program.
  attempt(() => files.remove(`${folder}/${CURRENT}`));
  // The lock lasts as long as the file is open, so the file must outlive this function.
  addEventListener("unload", () => alive.close());
  return true;
}

/** Serves until the process is idle, too large, outdated or no longer wanted, and then exits. */
export async function reside({ executable, repository, idleMs, answer, exit }: Service): Promise<never> {
  const pipes = Deno.cwd();
  const folder = dirname(pipes);
  const started = files.stat(`${pipes}/1.in`)?.modified ?? 0;
  const identity = (): string | undefined =>
    attempt(() => {
      const { ino, mtime, ctime } = Deno.statSync(executable);
      // One that changed after the pipes were made may not be the one that runs.
      return Math.max(Number(mtime), Number(ctime)) <= started ? `${ino} ${Number(mtime)}` : undefined;
    });
  const build = identity();
  const isOutdated = (): boolean => identity() !== build;
  let [lastUsed, inProgress, uncollected, isEnding] = [Date.now(), 0, 0, false];
  const end = (): never => {
    // Renamed first, so that a front finds all of the pipes or none, and never makes a file in their place.
    attempt(() => files.raw.rename(pipes, `${pipes}.ended`));
    attempt(() => files.removeTree(`${pipes}.ended`));
    return exit();
  };
  if (!build || !await takeOver(folder)) end();
  for (const { name, isDirectory } of files.list(folder)) {
    if (isDirectory && name !== basename(pipes)) attempt(() => files.removeTree(`${folder}/${name}`));
  }

  const serve = async (request: Request): Promise<Response> => {
    inProgress++;
    uncollected++;
    const response: Response = isEnding || isOutdated() ? { next: "restart" } : await answer(request);
    inProgress--;
    lastUsed = Date.now();
    isEnding ||= response.next === "restart";
    if (isEnding) setTimeout(() => inProgress || end(), 10);
    return response;
  };
  const hasStaleLock = (): boolean =>
    SLOTS.some((slot) => Date.now() - (files.stat(`${pipes}/${slot}.lock`)?.modified ?? Infinity) > STALE_LOCK_MS);
  const mostBytes = Deno.memoryUsage().rss + MOST_GROWTH_BYTES;
  const isIdleFor = (milliseconds: number): boolean => !inProgress && Date.now() - lastUsed > milliseconds;
  const isIdleAndLarge = (): boolean => isIdleFor(PAUSE_MS) && Deno.memoryUsage().rss > mostBytes;
  setInterval(() => {
    isEnding ||= isIdleFor(idleMs) || isIdleAndLarge() || isOutdated() || hasStaleLock() ||
      [repository, `${folder}/${CURRENT}`, pipes].some((path) => !files.stat(path));
    if (isEnding && !inProgress) end();
    if (uncollected < CALLS_BETWEEN_COLLECTIONS) return;
    uncollected = 0;
    (globalThis as { gc?(): void }).gc?.();
  }, SWEEP_MS);

  const slots = SLOTS.map((slot) => serveSlot(`${pipes}/${slot}`, serve));
  try {
    // Not `files.write`, which would bring back a folder that was removed to stop this process.
    Deno.writeTextFileSync(`${pipes}/${CURRENT}`, `${Deno.pid} ${basename(pipes)}\n`);
    files.raw.rename(`${pipes}/${CURRENT}`, `${folder}/${CURRENT}`);
    files.remove(`${folder}/${STARTING}`);
    return await Promise.race(slots);
  } catch {
    return end();
  }
}

import { attempt, type Files } from "../host/files.ts";
import type { Host } from "../host/mod.ts";
import { checkoutOf } from "../place/checkout.ts";
import type { Surroundings } from "../place/place.ts";
import { userFolders } from "../place/user.ts";
import { ALIVE, CURRENT, PIPES } from "./folder.ts";
import isResidentScript from "./is-resident.sh" with { type: "text" };

/** A resident process that is running. */
export interface Resident {
  /** As the process itself sees it. Where containers share a home, it may be another program's here: see `pidsHere`. */
  pid: number;
  /** The kind of installation that it serves: user, project, plugin or managed. */
  source: string;
  folder: string;
  /** Its working folder. */
  pipes: string;
}

/** Whether a process lives in a folder. The lock tells, as a pid may have gone to another program. */
function isAlive(folder: string): boolean {
  const alive = attempt(() => Deno.openSync(`${folder}/${ALIVE}`));
  const isLocked = alive?.tryLockSync(false) === false;
  alive?.close();
  return isLocked;
}

function foldersUnder(files: Files, top: string): string[] {
  return files.list(top).filter((entry) => entry.isDirectory)
    .flatMap(({ name }) => name === PIPES ? `${top}/${name}` : foldersUnder(files, `${top}/${name}`));
}

/** The resident processes under a folder that holds one folder a source. */
export function residentsUnder(files: Files, run: string, within = ""): Resident[] {
  return files.list(run).flatMap(({ name: source }) =>
    foldersUnder(files, `${run}/${source}${within}`).flatMap((folder) => {
      const current = isAlive(folder) && attempt(() => files.read(`${folder}/${CURRENT}`));
      const [, pid, pipes] = /^([1-9]\d*) (.+)/.exec(current || "") ?? [];
      return pid ? { pid: Number(pid), source, folder, pipes: `${folder}/${pipes}` } : [];
    })
  );
}

/** A user's resident processes, for the repositories in one folder or for all. */
export function residentsIn(files: Files, home: string, within = ""): Resident[] {
  return residentsUnder(files, userFolders(home).run, within);
}

/** The resident processes that serve this repository. */
export function residentsOf({ files, place }: Surroundings): Resident[] {
  const root = checkoutOf(files, place.repository)?.root;
  return residentsIn(files, place.home, root && root !== place.home ? root : place.repository);
}

/** Whether a resident process has its pid here too, and not only in another container that shares the home. */
async function runsHere({ spawn }: Host, { pid, pipes }: Resident): Promise<boolean> {
  const argv = ["/bin/sh", "-c", isResidentScript, "sh", String(pid), pipes];
  return (await spawn({ argv, cwd: "/", timeoutMs: 10_000 })).code === 0;
}

/** The pids of those resident processes that run here. */
export async function pidsHere(host: Host, residents: readonly Resident[]): Promise<number[]> {
  const areHere = await Promise.all(residents.map((resident) => runsHere(host, resident)));
  return residents.filter((_, index) => areHere[index]).map(({ pid }) => pid);
}

/** Removes a folder with pipes in it. A process that is just starting may still be making or moving files there. */
export async function removePipes({ files, sleep }: Host, folder: string): Promise<void> {
  for (let tries = 0; tries < 10 && files.stat(folder); tries++) {
    if (tries) await sleep(50);
    attempt(() => files.removeTree(folder));
  }
}

/**
 * Ends resident processes, and waits until they are gone. One that is hung or stopped is killed if it runs here;
 * elsewhere it ends when it wakes and finds its folder gone.
 */
export async function stopResidents(host: Host, residents: readonly Resident[]): Promise<void> {
  const { files, sleep } = host;
  const living = (): Resident[] => residents.filter(({ folder }) => isAlive(folder));
  for (const { folder } of residents) files.remove(`${folder}/${CURRENT}`);
  for (let waited = 0; living().length && waited < 2000; waited += 20) await sleep(20);
  for (const pid of await pidsHere(host, living())) attempt(() => Deno.kill(pid, "SIGKILL"));
  for (const { folder } of residents) await removePipes(host, folder);
}

import { attempt, type Files } from "../host/files.ts";
import type { Host } from "../host/mod.ts";
import { checkoutOf } from "../place/checkout.ts";
import type { Surroundings } from "../place/place.ts";
import { userFolders } from "../place/user.ts";
import type { Workspace } from "../rules/context.ts";
import { ALIVE, CURRENT, PIPES } from "./folder.ts";

/** A resident process that is running. */
export interface Resident {
  pid: number;
  /** The kind of installation that it serves: user, project, plugin or managed. */
  source: string;
  folder: string;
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

/** A user's resident processes, for the repositories in one folder or for all. */
export function residentsIn(files: Files, home: string, within = ""): Resident[] {
  const { run } = userFolders(home);
  return files.list(run).flatMap(({ name: source }) =>
    foldersUnder(files, `${run}/${source}${within}`).flatMap((folder) => {
      const pid = isAlive(folder) && parseInt(attempt(() => files.read(`${folder}/${CURRENT}`)) ?? "");
      return pid ? { pid, source, folder } : [];
    })
  );
}

/** The resident processes that serve this repository. */
export function residentsOf({ files, place }: Surroundings): Resident[] {
  const root = checkoutOf(files, place.repository)?.root;
  return residentsIn(files, place.home, root && root !== place.home ? root : place.repository);
}

/** One line on whether a resident process serves here. */
export function describeResidents(workspace: Workspace): string {
  if (/^(off|0|false)$/i.test(workspace.env.BELAY_RESIDENT ?? "")) return "off, by BELAY_RESIDENT";
  if (workspace.policy.resident === "off") return "off, by the policy";
  const pids = residentsOf(workspace).map(({ pid }) => pid);
  return pids.length ? `running, as process ${pids.join(" and ")}` : "not running; the next call starts it";
}

/** Ends resident processes, and waits until they are gone. One that is hung or stopped is killed. */
export async function stopResidents({ files, sleep }: Host, residents: readonly Resident[]): Promise<void> {
  const living = (): Resident[] => residents.filter(({ folder }) => isAlive(folder));
  for (const { folder } of residents) files.remove(`${folder}/${CURRENT}`);
  for (let waited = 0; living().length && waited < 2000; waited += 20) await sleep(20);
  for (const { pid } of living()) attempt(() => Deno.kill(pid, "SIGKILL"));
  for (const { folder } of residents) files.removeTree(folder);
}

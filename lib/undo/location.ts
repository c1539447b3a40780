import { findRepository } from "../git/repository.ts";
import type { Surroundings } from "../place/place.ts";
import { stateFile } from "../state/folder.ts";
import { engulfs, type Threat } from "./threats.ts";

/** The store's name in git's own folder, where `git clean -x` does not reach. */
export const SHELTER = "belay-undo";
/** The modes of what only the user may see. */
export const [PRIVATE_FOLDER, PRIVATE_FILE] = [0o700, 0o600];

/** Where the store may be: in the state folder, or else in the shelter. */
function homes({ files, place }: Surroundings): string[] {
  const repository = findRepository(files, place.repository);
  return [`${place.stateDir}/undo`, ...repository ? [`${repository.commonDir}/${SHELTER}`] : []];
}

/** The folder of the repository's kept copies. It may not exist yet. */
export function storeFolder(where: Surroundings): string {
  const usual = `${where.place.stateDir}/undo`;
  return where.files.raw.inode(usual) ? usual : homes(where).find((one) => where.files.raw.inode(one)) ?? usual;
}

/** Runs `action` on the store, alone, having first moved it out of the way of the threats. */
export function withStore<T>(where: Surroundings, threats: readonly Threat[], action: (folder: string) => T): T {
  const { files } = where;
  return files.locked(stateFile(where, "locks/undo.lock"), () => {
    const isSafe = (folder: string): boolean => !threats.some((threat) => engulfs(threat, folder));
    const present = storeFolder(where);
    const folder = isSafe(present) ? present : homes(where).find(isSafe);
    if (!folder) throw new Error("the call would delete the copies too");
    if (!files.raw.inode(present)) files.raw.makeFolder(folder, PRIVATE_FOLDER);
    else if (folder !== present) files.raw.rename(present, folder);
    return action(folder);
  });
}

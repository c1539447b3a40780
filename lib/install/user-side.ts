// What an installation puts in the user's home: the one copy of Belay, the gate, and the marks that the gate looks for.
import { dirname } from "@std/path";
import { attempt, type Files } from "../host/files.ts";
import type { Surroundings } from "../place/place.ts";
import { ENROLLED, enrolmentOf, keptPolicyOf, userFolders } from "../place/user.ts";
import { copyExecutables, link } from "./executables.ts";
import { GATE_SCRIPT } from "./scripts.ts";

// In the user's copy, if `init` made it. One that install.sh made is the user's to remove.
const MADE_BY_INIT = ".belay-made-by-init";

/** Whether Belay can keep its files in the user's home. */
export function canUseHome({ files, place }: Surroundings): boolean {
  const { data, executables } = userFolders(place.home);
  return files.stat(place.home)?.kind === "folder" && [data, executables].every((folder) =>
    attempt(() => {
      files.write(`${folder}/.probe`, "");
      files.remove(`${folder}/.probe`);
      removeIfEmpty(files, folder, place.home);
      return true;
    })
  );
}

/** Installs or upgrades the user's copy, the gate, and the link by which `belay` is on PATH. */
export function installForUser({ files, place }: Surroundings, executables: readonly string[]): void {
  const folders = userFolders(place.home);
  if (!files.stat(`${folders.executables}/belay`)) files.write(`${folders.executables}/${MADE_BY_INIT}`, "");
  copyExecutables(files, executables, place.installDir, folders.executables);
  files.write(folders.gate, GATE_SCRIPT);
  // Another program of that name is the user's own affair.
  if (!files.stat(folders.command)) link(files, `${folders.executables}/belay`, folders.command);
}

/** Removes a folder if it is empty, and so on upwards, as far as `top`, which stays. */
export function removeIfEmpty(files: Files, folder: string, top: string): void {
  for (; folder.startsWith(`${top}/`) && !files.list(folder).length; folder = dirname(folder)) {
    attempt(() => files.readLink(folder) ?? files.remove(folder));
  }
}

/** Takes a repository off the list. */
export function disenrol({ files, place }: Surroundings): void {
  for (const path of [keptPolicyOf(place), enrolmentOf(place)]) files.remove(path);
  removeIfEmpty(files, dirname(enrolmentOf(place)), userFolders(place.home).data);
}

/** The enrolled repositories that still exist. */
export function enrolledRepositories({ files, place }: Surroundings): string[] {
  const top = userFolders(place.home).enrolled;
  const under = (path: string): string[] =>
    files.list(top + path).flatMap(({ name, isDirectory }) => {
      if (isDirectory) return under(`${path}/${name}`);
      return name === ENROLLED && files.stat(path) ? [path] : [];
    });
  return under("");
}

/** Removes the gate and the marks, and the user's copy if `init` made it. What hooks have stored there stays. */
export function removeForUser({ files, place }: Surroundings): void {
  const { data, gate, enrolled, run, executables, command } = userFolders(place.home);
  for (const path of [gate, enrolled, run]) files.removeTree(path);
  if (files.stat(`${executables}/${MADE_BY_INIT}`)) {
    if (files.readLink(command) === `${executables}/belay`) files.remove(command);
    files.removeTree(executables);
  }
  for (const folder of [data, dirname(executables), dirname(command)]) removeIfEmpty(files, folder, place.home);
}

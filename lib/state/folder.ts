import type { Surroundings } from "../place/place.ts";
import { fileName } from "../text/format.ts";

const KEPT_DAYS = 30;

/** A path in Belay's state folder, which is made, and kept out of git, on first use. */
export function stateFile({ files, place }: Surroundings, name: string): string {
  const ignore = `${place.stateDir}/.gitignore`;
  if (!files.stat(ignore)) files.write(ignore, "*\n");
  return `${place.stateDir}/${name}`;
}

/** The path of a session's file of some kind. It may not exist, and asking makes nothing. */
export function sessionPath({ place }: Surroundings, kind: string, session: string): string {
  return `${place.stateDir}/${kind}/${fileName(session)}.json`;
}

/** Deletes the files of a state subfolder that have not changed for a month. */
export function prune({ files }: Surroundings, folder: string, now: Date): void {
  for (const { name } of files.list(folder)) {
    const modified = files.stat(`${folder}/${name}`)?.modified;
    if (modified && now.getTime() - modified > KEPT_DAYS * 86_400_000) files.remove(`${folder}/${name}`);
  }
}

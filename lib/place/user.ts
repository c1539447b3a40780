import type { Place, Surroundings } from "./place.ts";

/** Where Belay keeps what belongs to a user. The wired command must find these, so no variable moves them. */
export interface UserFolders {
  /** The one copy of the executables. */
  executables: string;
  /** The link by which `belay` is on PATH. */
  command: string;
  /** Holds the rest. */
  data: string;
  /** The script that the wired command runs. */
  gate: string;
  /** Exists if Belay is on in every folder. */
  everywhere: string;
  /** Holds a mark for each enrolled repository, under that one's whole path: the shell finds it with one look. */
  enrolled: string;
  /** Holds the pipes of the resident processes. */
  run: string;
}

/** The name of a repository's mark. */
export const ENROLLED = ".enrolled";

/** The user's folders, from their home. */
export function userFolders(home: string): UserFolders {
  const data = `${home}/.local/share/belay`;
  return {
    executables: `${home}/.local/lib/belay`,
    command: `${home}/.local/bin/belay`,
    data,
    gate: `${data}/hook.sh`,
    everywhere: `${data}/everywhere`,
    enrolled: `${data}/repositories`,
    run: `${data}/run`,
  };
}

/** The file whose presence says that the user has run `belay init` in this repository. */
export function enrolmentOf({ home, repository }: Place): string {
  return `${userFolders(home).enrolled}${repository}/${ENROLLED}`;
}

/** An enrolled repository's policy as last read. It holds while a stash or a checkout has taken the file away. */
export function keptPolicyOf(place: Place): string {
  return `${enrolmentOf(place)}.yaml`;
}

/** Whether the user has enrolled this repository. */
export function isEnrolled(where: Surroundings): boolean {
  return where.files.stat(enrolmentOf(where.place)) !== undefined;
}

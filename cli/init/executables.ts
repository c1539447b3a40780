import { join } from "@std/path";
import { HOOKS } from "../../hooks/mod.ts";
import { setIgnored } from "../../lib/git/ignore.ts";
import { copyExecutables, filesFor, linkExecutables } from "../../lib/install/executables.ts";
import type { Scope } from "../../lib/install/scope.ts";
import { installForUser } from "../../lib/install/user-side.ts";
import { RUNTIME } from "../../lib/place/layout.ts";
import type { Surroundings } from "../../lib/place/place.ts";
import { userFolders } from "../../lib/place/user.ts";
import { LOCAL_POLICY_PATTERN } from "../../lib/policy/local.ts";

/** Every name that an installation may put in a folder of executables, in either form. */
export const EXECUTABLES: readonly string[] = [RUNTIME, "belay", ...Object.keys(HOOKS)];

/** `belay`, the named hooks, and those that an earlier install left in some folders: a running session may call them. */
function wantedIn({ files, place }: Surroundings, folders: readonly string[], named: readonly string[]): string[] {
  const isLeft = (name: string): boolean =>
    folders.some((folder) => files.raw.inode(join(folder, name))) && !!files.stat(join(place.installDir, name));
  return filesFor(["belay", ...Object.keys(HOOKS).filter((name) => named.includes(name) || isLeft(name))]);
}

/** Puts the executables in a scope's folder: as links to the user's one copy, or else as a copy of its own. */
export function placeExecutables(where: Surroundings, scope: Scope, named: readonly string[], linked: boolean): void {
  const { files, place } = where;
  const copy = userFolders(place.home).executables;
  const wanted = wantedIn(where, [scope.executables], named);
  if (linked) {
    const kept = wantedIn(where, [scope.executables, copy], named);
    installForUser(where, kept);
    // `belay` runs a hook that has no executable. One that this build lacks would stay at its old version.
    for (const name of Object.keys(HOOKS)) if (!kept.includes(name)) files.remove(join(copy, name));
    linkExecutables(files, wanted, copy, scope.executables);
  } else copyExecutables(files, wanted, place.installDir, scope.executables);
  const ignored = [
    "/belay/",
    `/${LOCAL_POLICY_PATTERN}`,
    "/hooks/.belay-*",
    ...EXECUTABLES.map((name) => `/hooks/${name}`),
  ];
  if (scope.name !== "managed") setIgnored(files, join(scope.folder, ".gitignore"), ignored);
}

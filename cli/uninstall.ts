import { dirname, join } from "@std/path";
import { allHooks } from "../hooks/mod.ts";
import { setIgnored } from "../lib/git/ignore.ts";
import { removeExecutables } from "../lib/install/executables.ts";
import { removeReceipt } from "../lib/install/from-setup/installer.ts";
import { INSTALLERS } from "../lib/install/installers.ts";
import { offMarkOf } from "../lib/install/resident-switch.ts";
import { type Scope, scopeOf } from "../lib/install/scope.ts";
import { SCHEMA_FILE, starterFiles } from "../lib/install/starter.ts";
import { disenrol, enrolledRepositories, removeForUser, removeIfEmpty } from "../lib/install/user-side.ts";
import { RELAY, SHIM } from "../lib/place/layout.ts";
import { userFolders } from "../lib/place/user.ts";
import { PROFILES } from "../lib/policy/profiles.ts";
import { residentsIn, residentsOf, stopResidents } from "../lib/resident/status.ts";
import type { Workspace } from "../lib/rules/context.ts";
import type { Command } from "./command.ts";
import { EXECUTABLES } from "./init/executables.ts";
import { chosenScope, openInstallation, SCOPE_OPTIONS } from "./install-options.ts";
import { sayWrapped } from "./output.ts";
import { PROJECT_OPTION } from "./workspace.ts";

function removeFiles({ files, place }: Workspace, scope: Scope): void {
  // Without `belay` beside them, files of these names are the user's own.
  if (files.raw.inode(join(scope.executables, "belay"))) {
    removeExecutables(files, [...EXECUTABLES, RELAY], scope.executables);
  }
  if (scope.name === "project") files.remove(join(place.project, SHIM));
  files.remove(join(dirname(scope.policy), SCHEMA_FILE));
  setIgnored(files, join(scope.folder, ".gitignore"), []);
  removeIfEmpty(files, scope.executables, dirname(scope.executables));
}

/** Removes what is in the user's home once nothing needs it, and gives a line on what stays. */
async function leaveHome(workspace: Workspace): Promise<string | undefined> {
  const { files, place } = workspace;
  const { everywhere } = userFolders(place.home);
  if (files.stat(everywhere)) return "Belay is still on in every folder. To end that, run: belay uninstall --user";
  const enrolled = enrolledRepositories(workspace);
  if (enrolled.length) return `Your own settings still run Belay in ${enrolled.join(", ")}.`;
  const user = scopeOf(workspace, "user");
  for (const installer of INSTALLERS) installer.removeUserEntry(workspace);
  removeReceipt(workspace, "user");
  await stopResidents(workspace, residentsIn(files, place.home));
  files.remove(offMarkOf(workspace, user));
  removeForUser(workspace);
}

export const uninstall: Command = {
  usage: "uninstall [--project DIR | --user | --managed]",
  summary: "Remove Belay's wiring and executables. Your policy and logs stay.",
  options: { ...PROJECT_OPTION, ...SCOPE_OPTIONS },
  async run(args, host) {
    const workspace = await openInstallation(args, host);
    const { files, place } = workspace;
    const scope = chosenScope(args, workspace);
    // Some of this loads code, which must come before the executable's own files go.
    const starters = await starterFiles(host, workspace, scope, PROFILES);
    const isStillNeeded = scope.name === "user" && enrolledRepositories(workspace).length > 0;
    const keptHooks = isStillNeeded ? allHooks() : undefined;
    for (const installer of INSTALLERS) installer.remove(workspace, scope, keptHooks);
    if (!isStillNeeded) removeReceipt(workspace, scope.name);
    if (scope.name === "project") disenrol(workspace);
    if (scope.name === "user") files.remove(userFolders(place.home).everywhere);
    await stopResidents(host, scope.name === "project" ? residentsOf(workspace) : residentsIn(files, place.home));
    for (const { path } of starters.filter(({ isUnchanged }) => isUnchanged)) {
      files.remove(path);
      removeIfEmpty(files, dirname(path), scope.folder);
    }
    if (scope.name === "managed") files.remove(offMarkOf(workspace, scope));
    removeFiles(workspace, scope);
    const left = scope.name === "managed" ? undefined : await leaveHome(workspace);
    sayWrapped(`Belay is removed from ${scope.folder}. Its policy and logs are left for you to keep or delete.`);
    if (left) sayWrapped(left);
    return 0;
  },
};

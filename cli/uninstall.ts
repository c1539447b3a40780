import { dirname, join } from "@std/path";
import { HOOKS } from "../hooks/mod.ts";
import { readSettings, writeSettings } from "../lib/agents/claude/settings.ts";
import { withWiring } from "../lib/agents/claude/wiring.ts";
import { setIgnored } from "../lib/git/ignore.ts";
import { filesFor } from "../lib/install/executables.ts";
import { withPermissions } from "../lib/install/permissions.ts";
import { readReceipt, receiptPath } from "../lib/install/receipt.ts";
import { SCHEMA_FILE, starterFiles } from "../lib/install/starter.ts";
import { CODE_CACHE, PARTS } from "../lib/place/layout.ts";
import { PROFILES } from "../lib/policy/profiles.ts";
import type { Command } from "./command.ts";
import { chosenScope, SCOPE_OPTIONS } from "./install-options.ts";
import { openWorkspace, PROJECT_OPTION } from "./workspace.ts";

export const uninstall: Command = {
  usage: "uninstall [--project DIR | --user | --managed]",
  summary: "Remove Belay's wiring and executables. Your policy and logs stay.",
  options: { ...PROJECT_OPTION, ...SCOPE_OPTIONS },
  async run(args, host) {
    const workspace = await openWorkspace(args, host);
    const { files } = workspace;
    const scope = chosenScope(args, workspace);
    const receipt = readReceipt(files, scope);
    const settings = withPermissions(withWiring(readSettings(files, scope.settings), {}), {}, receipt.permissions);
    if (receipt.createdSettings && !Object.keys(settings).length) files.remove(scope.settings);
    else if (files.stat(scope.settings)) writeSettings(files, scope.settings, settings);
    const installed = files.stat(join(scope.executables, "belay")) ? filesFor(["belay", ...Object.keys(HOOKS)]) : [];
    for (const name of installed) files.remove(join(scope.executables, name));
    files.remove(receiptPath(scope));
    for (const { path, isUnchanged } of await starterFiles(host, workspace, scope, PROFILES)) {
      if (isUnchanged) files.remove(path);
    }
    files.remove(join(dirname(scope.policy), SCHEMA_FILE));
    for (const folder of [CODE_CACHE, PARTS]) files.removeTree(join(scope.executables, folder));
    if (!files.list(scope.executables).length) files.remove(scope.executables);
    setIgnored(files, join(scope.folder, ".gitignore"), []);
    console.log(`Belay is removed from ${scope.folder}. Its policy and logs are left for you to keep or delete.`);
    return 0;
  },
};

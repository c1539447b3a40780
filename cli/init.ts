import { join, resolve } from "@std/path";
import { allHooks } from "../hooks/mod.ts";
import { fireCanary } from "../lib/install/canary.ts";
import { copyExecutables, filesFor, ownFolder } from "../lib/install/executables.ts";
import { setIgnored } from "../lib/install/ignore.ts";
import { CODE_CACHE } from "../lib/install/targets.ts";
import { fatalFaults, readSettings } from "../lib/protocol/settings.ts";
import { wiringFor, withWiring } from "../lib/protocol/wiring.ts";
import { prettyJson } from "../lib/text/json.ts";
import type { Command } from "./command.ts";

export const init: Command = {
  usage: "init [--project DIR] [--separate]",
  summary: "Install Belay in a project and wire it into Claude Code. Safe to repeat.",
  options: {
    "--project DIR": "The project. Default: this folder.",
    "--separate": "Wire one executable a hook, instead of one process an event.",
  },
  async run(args, host) {
    const { files } = host;
    const project = resolve((args.value("project") ?? ".").replace(/^~(?=\/|$)/, () => host.env.HOME ?? "~"));
    if (files.stat(project)?.kind !== "folder") throw new Error(`${project} is not a folder.`);
    const path = join(project, ".claude/settings.json");
    const hooks = await allHooks();
    const separate = args.flag("separate");
    const settings = withWiring(
      readSettings(files, path),
      wiringFor(hooks, { folder: "$CLAUDE_PROJECT_DIR/.claude/hooks", separate }),
    );
    const faults = fatalFaults(settings);
    if (faults.length) throw new Error(`Claude Code would drop all of ${path}: ${faults.join("; ")}.`);
    const names = filesFor(["belay", ...separate ? hooks.map((hook) => hook.name) : []]);
    copyExecutables(files, names, ownFolder(), join(project, ".claude/hooks"));
    setIgnored(files, join(project, ".claude/.gitignore"), [
      "/belay/",
      `/hooks/${CODE_CACHE}/`,
      ...filesFor(["belay", ...hooks.map((hook) => hook.name)]).map((name) => `/hooks/${name}`),
    ]);
    files.write(path, prettyJson(settings));
    const { denials, errors } = await fireCanary(host, settings, project, "run", "git push --force origin main");
    console.log([`Belay is wired into ${project}. A live denial:`, ...denials, ...errors].join("\n\n"));
    return denials.length ? 0 : 1;
  },
};

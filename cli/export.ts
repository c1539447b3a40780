import { resolve } from "@std/path";
import { shellQuote } from "../lib/text/format.ts";
import { type Command, UsageError } from "./command.ts";
import { exportCursor } from "./export/cursor.ts";
import { exportPlugin } from "./export/plugin.ts";
import { chosenProfiles } from "./install-options.ts";
import { say } from "./output.ts";
import { openSoundWorkspace, PROJECT_OPTION } from "./workspace.ts";

const USAGE = "export cursor [--check] | export plugin [--out DIR] [--profile a,b]";

export const exportCommand: Command = {
  usage: USAGE,
  words: ["cursor", "plugin"],
  summary: "Write the policy in force as Cursor rules, or Belay as a Claude Code plugin.",
  options: {
    "--check": "cursor: write nothing, and exit 1 if the rules are out of date.",
    "--out DIR": "plugin: its folder. Default: belay-plugin.",
    "--profile a,b": "plugin: its profiles. Default: those in force here.",
    ...PROJECT_OPTION,
  },
  async run(args, host) {
    const [checkOnly, what] = [args.flag("check"), args.words.join(" ")];
    if (what !== "cursor" && (what !== "plugin" || checkOnly)) throw new UsageError(`Usage: belay ${USAGE}`);
    const workspace = await openSoundWorkspace(args, host);
    if (what === "plugin") {
      const folder = resolve(args.value("out") ?? "belay-plugin");
      exportPlugin(workspace, folder, args.value("profile") ? chosenProfiles(args) : workspace.policy.profiles);
      say(`The plugin is in ${folder}. Load it with: claude --plugin-dir ${shellQuote(folder)}`);
      return 0;
    }
    const stale = exportCursor(workspace, checkOnly);
    say(
      stale.map((file) => `${checkOnly ? "Out of date" : "Updated"}: ${file}`).join("\n") ||
        "The Cursor rules are up to date.",
    );
    return checkOnly && stale.length ? 1 : 0;
  },
};

import { type Command, UsageError } from "./command.ts";
import { exportCursor } from "./export/cursor.ts";
import { openSoundWorkspace, PROJECT_OPTION } from "./workspace.ts";

export const exportCommand: Command = {
  usage: "export cursor [--check]",
  summary: "Write the policy in force as Cursor rules.",
  options: { "--check": "Write nothing, and exit 1 if the Cursor rules are out of date.", ...PROJECT_OPTION },
  async run(args, host) {
    if (args.words.join(" ") !== "cursor") throw new UsageError("Usage: belay export cursor [--check]");
    const checkOnly = args.flag("check");
    const stale = await exportCursor(await openSoundWorkspace(args, host), checkOnly);
    console.log(
      stale.map((file) => `${checkOnly ? "Out of date" : "Updated"}: ${file}`).join("\n") ||
        "The Cursor rules are up to date.",
    );
    return checkOnly && stale.length ? 1 : 0;
  },
};

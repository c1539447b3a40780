import { cccPath } from "../lib/profiles/workflow/files.ts";
import { lockState } from "../lib/state/json-file.ts";
import { type Command, UsageError } from "./command.ts";
import { openWorkspace, PROJECT_OPTION } from "./workspace.ts";

export const reset: Command = {
  usage: "reset circuit",
  summary: "Close the circuit breaker.",
  options: PROJECT_OPTION,
  async run(args, host) {
    if (args.words.join(" ") !== "circuit") throw new UsageError("Usage: belay reset circuit");
    const workspace = await openWorkspace(args, host);
    const path = cccPath(workspace, "circuit");
    lockState(workspace, path, () => workspace.files.remove(path));
    console.log("The circuit is closed.");
    return 0;
  },
};

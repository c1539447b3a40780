import { attempt } from "../lib/host/files.ts";
import { inEachCheckout } from "../lib/profiles/workflow/checkouts.ts";
import { openCircuitIn } from "../lib/profiles/workflow/circuit.ts";
import { cccPath, cccRoot } from "../lib/profiles/workflow/files.ts";
import { lockState } from "../lib/state/json-file.ts";
import { type Command, UsageError } from "./command.ts";
import { openWorkspace, PROJECT_OPTION } from "./workspace.ts";

export const reset: Command = {
  usage: "reset circuit",
  summary: "Close the circuit breaker: this checkout's if it is open, else those of the repository's other checkouts.",
  options: PROJECT_OPTION,
  async run(args, host) {
    if (args.words.join(" ") !== "circuit") throw new UsageError("Usage: belay reset circuit");
    const workspace = await openWorkspace(args, host);
    const open = inEachCheckout(workspace).filter((where) => attempt(() => openCircuitIn(where)));
    const others = open.includes(workspace) ? [] : open;
    for (const where of [workspace, ...others]) {
      const path = cccPath(where, "circuit");
      lockState(where, path, () => where.files.remove(path));
    }
    console.log(`The circuit is closed${others.length ? ` in ${others.map(cccRoot).join(" and ")}` : ""}.`);
    return 0;
  },
};

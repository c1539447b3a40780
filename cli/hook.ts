// `belay hook`: one stage of an event, for lib/resident/relay.sh.
import { chooserOf } from "../hooks/mod.ts";
import { belay } from "../lib/belay.ts";
import { claimStart } from "../lib/resident/folder.ts";
import { statusOf } from "../lib/resident/status-code.ts";
import { userFolders } from "../lib/place/user.ts";
import { revokeUndeclared, runProcess } from "../lib/runner/main.ts";
import { readStdin } from "../lib/runner/stdio.ts";
import { type Errand, runErrand, type Stage } from "../lib/runner/wired.ts";

/** The errand that a front's words describe. */
export function errandOf(stage: Stage, moment: string, hooks: string, source: string): Errand {
  const choose = chooserOf(hooks ? hooks.split(",") : []);
  return { stage, guards: moment === "call", choose, source, restrict: revokeUndeclared };
}

/** Standard input holds a line from the stage before, and then the event. */
export function runStage([stage, moment, hooks, source, residentFolder, retry]: readonly string[]): Promise<number> {
  return runProcess(async () => {
    const host = belay();
    const errand = { ...errandOf(stage as Stage, moment, hooks, source), isRetry: !!retry };
    const result = await runErrand(errand, () => {
      const text = readStdin();
      errand.earlier = text.slice(0, text.indexOf("\n"));
      return text.slice(errand.earlier.length + 1);
    }, host);
    const starts = !!residentFolder && result.mayReside &&
      claimStart(host.files, residentFolder, userFolders(host.env.HOME ?? "").run);
    return { ...result.reply, code: statusOf(result, starts) };
  });
}

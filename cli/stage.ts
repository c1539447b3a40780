// `belay stage`: one stage of an event, for lib/resident/relay.sh.
import { chooserOf } from "../hooks/choose.ts";
import { belay } from "../lib/belay.ts";
import type { Engine } from "../lib/engine.ts";
import { claimStart } from "../lib/resident/folder.ts";
import { freshResponse, statusForOldFront } from "../lib/resident/protocol.ts";
import { userFolders } from "../lib/place/user.ts";
import { revokeUndeclared, runProcess } from "../lib/runner/main.ts";
import type { Stage } from "../lib/runner/stages.ts";
import { readStdin } from "../lib/runner/stdio.ts";
import { runRequest, type StageRequest, type StageResult } from "../lib/runner/wired.ts";

/** The part of a request that the wired command's arguments give. */
export function wiredAs(moment: string, hooks: string): Pick<StageRequest, "guards" | "choose"> {
  return { guards: moment === "call", choose: chooserOf(hooks ? hooks.split(",") : []) };
}

/** Standard input holds a line from the stage before, and then the event. It is read when first asked for. */
function standardInput(): Pick<StageRequest, "earlier" | "event"> {
  let text: string | undefined;
  const all = (): string => text ??= readStdin();
  return { earlier: () => all().split("\n", 1)[0], event: () => all().slice(all().indexOf("\n") + 1) };
}

function resultOf([stage, moment, hooks, source, , retry]: readonly string[], host: Engine): Promise<StageResult> {
  return runRequest({
    ...wiredAs(moment, hooks),
    ...standardInput(),
    stage: stage as Stage,
    source,
    isRetry: !!retry,
    restrict: revokeUndeclared,
  }, host);
}

/** Runs a stage and prints the response. The fifth word is the resident process's folder, if the front found none. */
export function runStage(words: readonly string[]): Promise<number> {
  return runProcess(async () => {
    const [host, residentFolder] = [belay(), words[4]];
    const result = await resultOf(words, host);
    const startsResident = !!residentFolder && result.mayReside &&
      claimStart(host.files, residentFolder, userFolders(host.env.HOME ?? "").run);
    return { stdout: freshResponse(result, startsResident), stderr: result.reply.stderr, code: 0 };
  });
}

/** `belay hook`: the same for the front of version 0.2, which an upgrade replaces only after the executables. */
export function runStageForOldFront([stage, ...words]: readonly string[]): Promise<number> {
  return runProcess(async () => {
    const result = await resultOf([stage === "apart" ? "privileged" : stage, ...words], belay());
    return { ...result.reply, code: statusForOldFront(result) };
  });
}

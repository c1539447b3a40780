import { startPause } from "../../lib/audit/pauses.ts";
import type { Workspace } from "../../lib/rules/context.ts";
import { describePause, whyNotPausable } from "../../lib/rules/pauses.ts";
import { didYouMean } from "../../lib/text/suggest.ts";
import { UsageError } from "../command.ts";
import { findStop } from "./stop.ts";

/** A rule's id, or the rules that stopped the call with that id in the log. */
async function rulesMeant(word: string, workspace: Workspace): Promise<string[]> {
  const stop = /^\d+$/.test(word) && await findStop(workspace, Number(word));
  return stop ? stop.rules.map(({ rule }) => rule) : [word];
}

function checkPausable(id: string, { policy }: Workspace): void {
  const rule = policy.rules.get(id);
  if (!rule) {
    throw new UsageError(
      `There is no rule "${id}".${didYouMean(id, policy.rules.keys()) || " To list them: belay rules"}`,
    );
  }
  const refusal = whyNotPausable(policy, rule);
  if (refusal) throw new Error(`${id} ${refusal}, and cannot be allowed for a while. To see it: belay rules ${id}`);
}

/** Lifts some rules for a while, all or none, and says so. */
export async function allowForAWhile(word: string, seconds: number, workspace: Workspace): Promise<string> {
  const ids = await rulesMeant(word, workspace);
  for (const id of ids) checkPausable(id, workspace);
  const lines: string[] = [];
  for (const id of ids) {
    const pause = describePause(await startPause(workspace, seconds, id), workspace.now());
    lines.push(`${pause}, for every call and session in this repository.`, `To end that early: belay resume ${id}`);
  }
  return lines.join("\n");
}

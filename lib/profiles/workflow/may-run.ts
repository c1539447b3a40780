import { effectsOf } from "../../effects/mod.ts";
import type { Context } from "../../hook/hook.ts";
import { objectionsUnder } from "../../hook/objections.ts";
import { weigh } from "../../runner/verdict.ts";

/** Whether the policy lets the agent run a command, so that it can be advised. The command is only judged. */
export async function mayRun(context: Context, command: string): Promise<boolean> {
  const withCommand = { ...context, effects: await effectsOf({ kind: "shell", command }, context) };
  const verdicts = weigh(objectionsUnder(context.policy.rulesOf("bash-guard"), withCommand), withCommand);
  return !verdicts.some(({ decision, audited }) => decision === "deny" && !audited);
}

import { targetOf } from "../lib/event/action.ts";
import { afterCalls, type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { once, wasSaid } from "../lib/hook/once.ts";
import { type Outcome, tellBoth } from "../lib/hook/outcome.ts";
import { inChangedCheckouts } from "../lib/profiles/workflow/checkouts.ts";
import { appendLine, toolLogPath } from "../lib/profiles/workflow/files.ts";
import { mayRun } from "../lib/profiles/workflow/may-run.ts";
import { protectedBranchAt } from "../lib/profiles/workflow/scope.ts";
import { countUncommitted, needsGit } from "../lib/profiles/workflow/uncommitted.ts";
import { runAlone } from "../lib/runner/main.ts";
import { clip, timestamp } from "../lib/text/format.ts";
import { redact } from "../lib/secret-detection/redact.ts";

function log(context: Context): void {
  const { event: { name, call, session }, env } = context;
  const target = call && clip(redact(targetOf(call.action).slice(0, 5000), env), 500);
  appendLine(context, toolLogPath(context, context.now()), {
    timestamp: timestamp(context.now()),
    status: name === "PostToolUse" ? "completed" : "failed",
    tool: call?.tool,
    target,
    file_path: call?.action.kind === "write" ? target : undefined,
    session_id: session,
  });
}

/** Says a thing once, with the first advice if the agent may run the command that it takes, and else the second. */
async function warn(context: Context, key: string, text: string, command: string, advice: string[]): Promise<Outcome> {
  if (wasSaid(context, key)) return [];
  return once(context, key, ...tellBoth(`${text} ${advice[await mayRun(context, command) ? 0 : 1]}`));
}

async function warnOfDrift(context: Context): Promise<Outcome> {
  const branch = protectedBranchAt(context.place.project, context);
  const count = await countUncommitted(context);
  const ofBranch = !branch ? [] : await warn(
    context,
    `branch ${branch}`,
    `This work is on the protected branch ${branch}.`,
    "git switch -c work",
    ["Move it to a feature branch.", "Only a person may change the branch here, so tell the user."],
  );
  const ofCount = !count ? [] : await warn(context, "uncommitted", `${count} files are uncommitted.`, "git commit", [
    "Check the work against the task, and commit.",
    "Check the work against the task, and tell the user what to commit.",
  ]);
  return [...ofBranch, ...ofCount];
}

export const toolAudit: Hook = {
  name: "tool-audit",
  summary: "Logs each call, and warns once of a protected branch or many uncommitted files.",
  profiles: ["workflow"],
  events: afterCalls(),
  permissions: [...LOCAL, "run"],
  needs: () => ["git"],
  concerns: (context) => inChangedCheckouts(context).some(needsGit),
  async handle(context) {
    log(context);
    return (await Promise.all(inChangedCheckouts(context).map(warnOfDrift))).flat();
  },
};

if (import.meta.main) await runAlone(toolAudit);

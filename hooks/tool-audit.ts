import { changesIn } from "../lib/effects/mod.ts";
import { targetOf } from "../lib/event/action.ts";
import { uncommittedFiles } from "../lib/git/query.ts";
import { afterCalls, type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { once, wasSaid } from "../lib/hook/once.ts";
import { type Outcome, tellBoth } from "../lib/hook/outcome.ts";
import { appendLine, cccRoot, toolLogPath } from "../lib/profiles/workflow/files.ts";
import { protectedBranchAt } from "../lib/profiles/workflow/scope.ts";
import { runAlone } from "../lib/runner/main.ts";
import { clip, timestamp } from "../lib/text/format.ts";
import { redact } from "../lib/text/redact.ts";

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

async function warnOfDrift(context: Context): Promise<Outcome> {
  const root = cccRoot(context);
  const branch = protectedBranchAt(root, context);
  const most = context.policy.settings("tool-audit").max_uncommitted;
  const count = wasSaid(context, "uncommitted") ? 0 : (await uncommittedFiles(context, root))?.length ?? 0;
  return [
    ...branch
      ? once(
        context,
        `branch ${branch}`,
        ...tellBoth(`This work is on the protected branch ${branch}. Move it to a feature branch.`),
      )
      : [],
    ...count > most
      ? once(
        context,
        "uncommitted",
        ...tellBoth(`${count} files are uncommitted. Check the work against the task, and commit.`),
      )
      : [],
  ];
}

export const toolAudit: Hook = {
  name: "tool-audit",
  summary: "Logs each call, and warns once of a protected branch or many uncommitted files.",
  profiles: ["workflow"],
  events: afterCalls(),
  permissions: [...LOCAL, "run"],
  needs: () => ["git"],
  handle(context) {
    log(context);
    return context.event.call?.action.kind === "shell" || changesIn(context.effects).length ? warnOfDrift(context) : [];
  },
};

if (import.meta.main) await runAlone(toolAudit);

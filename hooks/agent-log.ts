import { type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { type Outcome, tellModel, tellUser } from "../lib/hook/outcome.ts";
import { writeLog } from "../lib/profiles/governance/logs.ts";
import { noteDispatch, runOf } from "../lib/profiles/governance/runs.ts";
import { agentName, isCoordinator, isSpecialist } from "../lib/profiles/governance/variables.ts";
import { runAlone } from "../lib/runner/main.ts";

const ASK_STATUS = "If you could not do the task, put the line `status: failed` in your final message.";
const ASK_AGREEMENT =
  "End your final message with a line of its own, `agreement: <0-100>`: how far you agree that the work should " +
  "go ahead as proposed. Give your real figure. Without that line, the work stays held.";

function onStart(context: Context, agent: string): Outcome {
  runOf(context, agent);
  return isCoordinator(context, agent)
    ? [tellModel(`${ASK_STATUS} ${ASK_AGREEMENT}`)]
    : isSpecialist(context, agent)
    ? [tellModel(ASK_STATUS)]
    : [];
}

function onStop(context: Context, agent: string): Outcome {
  const run = runOf(context, agent, context.event.lastMessage(context.files));
  // A subagent that a gate sends back has not ended.
  if (context.isHeld()) return [];
  writeLog(context, context.now(), run, "agent-log");
  return run.agreement === null && isCoordinator(context, agent)
    ? [tellUser(`${agent} gave no \`agreement:\` line, so the coordination gate stays shut.`)]
    : [];
}

export const agentLog: Hook = {
  name: "agent-log",
  summary: "Logs each subagent's result, and the agreement that it gave, when it ends.",
  profiles: ["governance"],
  events: {
    PreToolUse: { tools: ["agent"] },
    SubagentStart: {},
    SubagentStop: {},
    PostToolUseFailure: { tools: ["agent"] },
  },
  order: "late",
  permissions: LOCAL,
  handle(context) {
    const { name, call, session } = context.event;
    if (call?.action.kind !== "agent") {
      // Compaction also stops a subagent, one with no type.
      const agent = agentName(context.event.agent?.type);
      return !agent ? [] : name === "SubagentStart" ? onStart(context, agent) : onStop(context, agent);
    }
    const { type, description, prompt } = call.action;
    if (name !== "PreToolUse") {
      writeLog(context, context.now(), {
        agent: agentName(type),
        status: "failed",
        agreement: null,
        description,
        session_id: session,
      }, "agent-log");
    } else if (!context.trial && !context.isHeld()) noteDispatch(context, agentName(type), description, prompt);
    return [];
  },
};

if (import.meta.main) await runAlone(agentLog);

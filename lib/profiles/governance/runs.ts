import type { Context } from "../../hook/hook.ts";
import { updateSession } from "../../state/json-file.ts";
import { splitFences } from "../../text/markdown.ts";
import { redact } from "../../secret-detection/redact.ts";
import type { AgentRun } from "./logs.ts";
import { reportWords } from "./reports.ts";

// The client's events for one subagent each carry only a part: the dispatch has the task, and the stop has the result.
type Pending = Pick<AgentRun, "agent" | "description" | "scope_keywords" | "agreement"> & { id?: string };

const KEPT_RUNS = 100;

function change<R>(context: Context, action: (runs: Pending[]) => R): R {
  return updateSession(context, "agent-runs", context.event.session, { runs: [] as Pending[] }, ({ runs }) => {
    runs.splice(0, runs.length - KEPT_RUNS);
    return action(runs);
  });
}

/** Notes what a subagent is being asked to do. */
export function noteDispatch(context: Context, agent: string, description: string, prompt: string): void {
  change(
    context,
    (runs) =>
      runs.push({
        agent,
        description: redact(description, context.env),
        scope_keywords: reportWords(`${description}\n${prompt}`),
        agreement: null,
      }),
  );
}

/** The run of the event's subagent, with what its message adds. A figure that it gave before it was sent back still stands. */
export function runOf(context: Context, agent: string, message = ""): AgentRun {
  const { session, agent: { id = "" } = {} } = context.event;
  const lines = splitFences(message).prose.map((line) => line.replace(/[*_`]/g, "").trim());
  const figure = lines.flatMap((line) =>
    /^agreement ?: *(100|\d\d?(?:\.\d+)?) ?(?:%|\/100)?\.?$/i.exec(line)?.[1] ?? []
  ).at(-1);
  const { id: _, ...pending } = change(context, (runs) => {
    const run = runs.find((one) => one.id === id) ?? runs.findLast((one) =>
      one.agent === agent && one.id === undefined
    ) ?? runs[runs.push({ agent, description: "", agreement: null }) - 1];
    return Object.assign(run, {
      id,
      agreement: figure ? Number(figure) : context.event.wasSentBack ? run.agreement : null,
    });
  });
  const failed = !message.trim() || /^(API Error|Prompt is too long)/.test(message) ||
    lines.some((line) => /^status ?: *fail(ed|ure)?\.?$/i.test(line));
  return { ...pending, status: failed ? "failed" : "success", session_id: session };
}

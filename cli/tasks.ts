import { relative, resolve } from "@std/path";
import { taskLoop } from "../hooks/task-loop.ts";
import { isOn } from "../lib/install/claude/coverage.ts";
import { choice } from "../lib/policy/shape.ts";
import { inEachCheckout, inMain } from "../lib/profiles/workflow/checkouts.ts";
import { cccPath, cccRoot, pathForAgent, saveJson } from "../lib/profiles/workflow/files.ts";
import { MODES } from "../lib/profiles/workflow/settings.ts";
import { describeLoop, type LoopState, readLoop, stepLoop } from "../lib/profiles/workflow/state.ts";
import type { Workspace } from "../lib/rules/context.ts";
import { lockState } from "../lib/state/json-file.ts";
import { counted, timestamp } from "../lib/text/format.ts";
import { checklist } from "../lib/text/markdown.ts";
import { redact } from "../lib/secret-detection/redact.ts";
import { type Arguments, type Command, optionValue, UsageError } from "./command.ts";
import { report } from "./output.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

const USAGE = "tasks start FILE [--issue ID] [--mode M] | status | handover [SESSION] | stop";

function start(workspace: Workspace, file: string, args: Arguments): void {
  const text = workspace.files.read(resolve(file));
  if (text === undefined) throw new Error(`There is no file ${file}.`);
  const taskTitles = checklist(redact(text, workspace.env)).filter(({ done }) => !done).map(({ title }) => title);
  if (!taskTitles.length) throw new Error(`${file} has no open "- [ ]" items.`);
  if (!isOn(workspace, taskLoop)) {
    const fix = workspace.policy.runs(taskLoop.name)
      ? "Run `belay init --profile workflow` first."
      : "The policy turns it off.";
    throw new Error(`The task-loop hook is not on here, so nothing would drive the loop. ${fix}`);
  }
  const path = cccPath(workspace, "state");
  const now = timestamp(workspace.now());
  const specPath = relative(cccRoot(workspace), workspace.files.realPath(resolve(file)) ?? resolve(file));
  lockState(workspace, path, () => {
    const running = readLoop(workspace);
    if (running && !running.haltedBy) {
      throw new Error(`A loop is under way (${describeLoop(running)}). End it with \`belay tasks stop\`.`);
    }
    saveJson(workspace, path, {
      linearIssue: args.value("issue") ?? "",
      phase: "execution",
      taskIndex: 0,
      totalTasks: taskTitles.length,
      taskIteration: 1,
      maxTaskIterations: 5,
      globalIteration: 0,
      maxGlobalIterations: 50,
      executionMode: optionValue(args, "mode", choice("", MODES)) ?? "quick",
      gatesPassed: [],
      awaitingGate: null,
      specPath,
      replanCount: 0,
      createdAt: now,
      lastUpdatedAt: now,
      taskTitles,
      sessionId: workspace.env.CLAUDE_CODE_SESSION_ID,
    });
  });
  console.log(
    `Started a loop of ${counted(taskTitles.length, "task")}. Tell the agent:\n\n` +
      `  Do the first open task of ${
        pathForAgent(workspace, specPath)
      }, then write TASK_COMPLETE on a line of its own.`,
  );
}

/** The checkout whose loop is meant: this one, else the main one, else the only one that has a loop. */
function withLoop(workspace: Workspace): Workspace {
  const all = inEachCheckout(workspace).filter((where) => where.files.stat(cccPath(where, "state")));
  const [nearest, main] = [all[0], inMain(workspace)];
  const isClear = all.length < 2 || [workspace, main].some(({ place }) => place.project === nearest.place.project);
  if (!isClear) throw new Error(`Name a loop's folder with --project: ${all.map(cccRoot).join(", ")}.`);
  return nearest ?? workspace;
}

function handOver(workspace: Workspace, session: string | undefined): void {
  stepLoop(workspace, workspace.now(), ({ sessionId, formerSessionId }) => ({
    result: undefined,
    changes: { sessionId: session, formerSessionId: session ? undefined : sessionId ?? formerSessionId },
  }));
}

function describe(state: LoopState | undefined): string {
  if (!state) return "No loop is running.";
  const driver = state.sessionId
    ? `Session ${state.sessionId} drives it.`
    : "The next session that is given work drives it.";
  return `${describeLoop(state)}\n${driver}`;
}

/** The least and the most words that each verb takes. */
const VERBS: Readonly<Record<string, [number, number]>> = {
  start: [1, 1],
  status: [0, 0],
  handover: [0, 1],
  stop: [0, 0],
};

export const tasks: Command = {
  usage: USAGE,
  summary: "Start a task loop from a Markdown checklist, show it, give it to another session, or end it.",
  options: {
    "--issue ID": "The issue that the work is for.",
    "--mode M": `One of ${MODES.join(", ")}. Default: quick.`,
    ...PROJECT_OPTION,
    ...JSON_OPTION,
  },
  async run(args, host) {
    const [verb = "status", ...rest] = args.words;
    if (!Object.hasOwn(VERBS, verb) || rest.length < VERBS[verb][0] || rest.length > VERBS[verb][1]) {
      throw new UsageError(`Usage: belay ${USAGE}`);
    }
    const here = await openWorkspace(args, host);
    if (verb === "start") {
      start(here, rest[0], args);
      return 0;
    }
    const workspace = withLoop(here);
    const path = cccPath(workspace, "state");
    if (verb === "stop") lockState(workspace, path, () => workspace.files.remove(path));
    if (verb === "handover") handOver(workspace, rest[0] ?? host.env.CLAUDE_CODE_SESSION_ID);
    const state = readLoop(workspace);
    report(args, state ?? null, () => describe(state));
    return verb === "handover" && !state ? 1 : 0;
  },
};

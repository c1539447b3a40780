import { relative, resolve } from "@std/path";
import { choice } from "../lib/policy/shape.ts";
import { cccPath, cccRoot, saveJson } from "../lib/profiles/workflow/files.ts";
import { MODES } from "../lib/profiles/workflow/settings.ts";
import { describeLoop, readLoop } from "../lib/profiles/workflow/state.ts";
import type { Workspace } from "../lib/rules/scene.ts";
import { lockState } from "../lib/state/json-file.ts";
import { counted, timestamp } from "../lib/text/format.ts";
import { checklist } from "../lib/text/markdown.ts";
import { redact } from "../lib/text/redact.ts";
import { type Arguments, type Command, optionValue, UsageError } from "./command.ts";
import { report } from "./output.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

const USAGE = "tasks start FILE [--issue ID] [--mode M] | status | stop";

function start(workspace: Workspace, file: string, args: Arguments): void {
  const text = workspace.files.read(resolve(file));
  if (text === undefined) throw new Error(`There is no file ${file}.`);
  const taskTitles = checklist(redact(text, workspace.env)).filter(({ done }) => !done).map(({ title }) => title);
  if (!taskTitles.length) throw new Error(`${file} has no open "- [ ]" items.`);
  const path = cccPath(workspace, "state");
  const now = timestamp(workspace.now());
  const specPath = relative(cccRoot(workspace), resolve(file));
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
    });
  });
  console.log(
    `Started a loop of ${counted(taskTitles.length, "task")}. Tell the agent:\n\n` +
      `  Do the first open task of ${specPath}, then write TASK_COMPLETE on a line of its own.`,
  );
}

export const tasks: Command = {
  usage: USAGE,
  summary: "Start a task loop from a Markdown checklist, show it, or end it.",
  options: {
    "--issue ID": "The issue that the work is for.",
    "--mode M": `One of ${MODES.join(", ")}. Default: quick.`,
    ...PROJECT_OPTION,
    ...JSON_OPTION,
  },
  async run(args, host) {
    const [verb = "status", file] = args.words;
    if (!["start", "status", "stop"].includes(verb) || (verb === "start") !== !!file) {
      throw new UsageError(`Usage: belay ${USAGE}`);
    }
    const workspace = await openWorkspace(args, host);
    const path = cccPath(workspace, "state");
    if (verb === "start") start(workspace, file, args);
    if (verb === "stop") lockState(workspace, path, () => workspace.files.remove(path));
    const state = verb === "start" ? undefined : readLoop(workspace);
    if (verb !== "start") report(args, state ?? null, () => state ? describeLoop(state) : "No loop is running.");
    return 0;
  },
};

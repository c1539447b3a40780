import { type Context, type Hook, LOCAL } from "../lib/hook/hook.ts";
import { once } from "../lib/hook/once.ts";
import { type Outcome, tellUser } from "../lib/hook/outcome.ts";
import { attempt } from "../lib/host/files.ts";
import { inMain } from "../lib/profiles/workflow/checkouts.ts";
import { isAnothers, loopPlace } from "../lib/profiles/workflow/driver.ts";
import { cccPath, keepOutOfGit, logFolder, toolLogPath } from "../lib/profiles/workflow/files.ts";
import { describeGit } from "../lib/profiles/workflow/git-state.ts";
import { readLoop } from "../lib/profiles/workflow/state.ts";
import { runAlone } from "../lib/runner/main.ts";
import { counted, localDate, localTime } from "../lib/text/format.ts";
import { parseLines } from "../lib/text/json.ts";
import { redact } from "../lib/secret-detection/redact.ts";

async function report(context: Context): Promise<Outcome> {
  const { files, env } = context;
  const calls = parseLines(files.read(toolLogPath(context, context.now())));
  const tasks = parseLines(files.read(cccPath(inMain(context), "teamLog")));
  const teammates = new Set(tasks.map(({ teammate }) => teammate).filter(Boolean));
  const failed = calls.filter(({ status }) => status === "failed").length;
  const by = teammates.size ? `, by ${[...teammates].join(", ")}` : "";
  const text = [
    "Session report",
    await describeGit(context),
    `Tools today: ${counted(calls.length, "call")}, ${failed} failed.`,
    ...tasks.length
      ? [
        `Agent teams: ${counted(tasks.length, "task")} completed${by}.`,
      ]
      : [],
    "Before you leave: bring the issue's status up to date, attach the evidence, and file sub-issues for what is left.",
  ].join("\n");
  // Plain-text headless output shows no notice, so the report is a file too.
  keepOutOfGit(context);
  files.write(`${logFolder(context)}/session-report.md`, `${redact(text, env)}\n`);
  return once(context, text.split("\n").slice(1, -1).join(), tellUser(text));
}

function archiveProgress(context: Context): Outcome {
  const there = loopPlace(context);
  const path = cccPath(there, "progress");
  const progress = context.files.read(path);
  const stamp = `${localDate(context.now()).replaceAll("-", "")}-${localTime(context.now()).replaceAll(":", "")}`;
  const loop = attempt(() => readLoop(there));
  if (progress === undefined || (loop && isAnothers(loop, context))) return [];
  keepOutOfGit(context);
  context.files.write(path.replace(/\.md$/, `-${stamp}.md`), redact(progress, context.env));
  return [];
}

function isLastStop({ event }: Context): boolean {
  return event.name === "Stop" && !event.runningSubagents;
}

export const sessionReport: Hook = {
  name: "session-report",
  summary: "Shows the user the git state and the day's activity when the agent stops.",
  profiles: ["workflow"],
  events: { Stop: { timeout: 10 }, SessionEnd: {} },
  order: "last",
  permissions: [...LOCAL, "run"],
  concerns: isLastStop,
  handle(context) {
    if (context.event.name === "SessionEnd") return archiveProgress(context);
    return isLastStop(context) && !context.isHeld() ? report(context) : [];
  },
};

if (import.meta.main) await runAlone(sessionReport);

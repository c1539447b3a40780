import { uncommittedFiles } from "../../git/query.ts";
import { findRepository } from "../../git/repository.ts";
import type { Context } from "../../hook/hook.ts";
import { matchesPath } from "../../paths/pattern.ts";
import { TEST_FILES } from "../../paths/test-files.ts";
import { sessionPath } from "../../state/folder.ts";
import { readState, updateSession } from "../../state/json-file.ts";
import { redact } from "../../secret-detection/redact.ts";
import { loopPlace } from "./driver.ts";
import { cccPath } from "./files.ts";
import { preferredSettings } from "./preferences.ts";
import { type LoopState, modeOf } from "./state.ts";
import { failureReportedIn, sentencesOf } from "./task-report.ts";

const KIND = "assignments";
const SHORTEST_DESCRIPTION = 11;

/** Teammates are sessions of their own, so a task's number is the team's. */
function listOf({ event }: Context): string {
  return event.team.name || event.session;
}

/** Notes what a task asks for, so that it is not later read as the result. */
export function noteAssignment(context: Context): void {
  const { id, description } = context.event.task;
  const none: Record<string, string> = {};
  updateSession(context, KIND, listOf(context), none, (all) => all[`#${id}`] = redact(description, context.env));
}

function failureIn(context: Context): string | undefined {
  const { id, description } = context.event.task;
  const assigned = readState(context.files, sessionPath(context, KIND, listOf(context)))?.[`#${id}`];
  const asked = new Set(sentencesOf(String(assigned ?? "")));
  const added = sentencesOf(redact(description, context.env)).filter((sentence) => !asked.has(sentence));
  return failureReportedIn(added.join("\n"));
}

/** The loop's mode, if it is one that asks something of the pending changes. */
export function checkedMode(context: Context, loop: LoopState | undefined): "tdd" | "pair" | undefined {
  const mode = loop && modeOf(loop, preferredSettings(context, "task-loop").settings.default_mode);
  return mode === "tdd" || mode === "pair" ? mode : undefined;
}

/** Why a task may not be marked complete; undefined if it may. */
export async function whyNotComplete(context: Context, loop: LoopState | undefined): Promise<string | undefined> {
  const { event, files, place } = context;
  const description = event.task.description.trim();
  if (description.length < SHORTEST_DESCRIPTION) return "Its description is too short to say what was done.";
  const word = failureIn(context);
  if (word) return `Its description reports a failure ("${word}").`;
  const [mode, root] = [checkedMode(context, loop), findRepository(files, place.project)?.root];
  if (!mode || !root) return undefined;
  const changed = (await uncommittedFiles(context, root) ?? []).filter((path) => !/^\.(claude\/|ccc-)/.test(path));
  if (!changed.length) return undefined;
  if (mode === "tdd") {
    return changed.some((path) => matchesPath(TEST_FILES, `${root}/${path}`, place))
      ? undefined
      : "In tdd mode, the pending changes must include a test file.";
  }
  const progress = files.read(cccPath(loopPlace(context), "progress")) ?? "";
  return /\breview/i.test(description) || /^#+ .*review/im.test(progress)
    ? undefined
    : "In pair mode, pending changes need review notes, in the description or under a Review heading in the progress file.";
}

// Reminds the person of the exceptions of their own that are in force.
import { describePause, pausesIn } from "../rules/pauses.ts";
import { isBeforeCall } from "../event/event.ts";
import type { Context } from "../hook/hook.ts";
import { once } from "../hook/once.ts";
import { type Message, tellUser } from "../hook/outcome.ts";
import { attempt } from "../host/files.ts";
import { displayPath } from "../paths/pattern.ts";
import { commandName } from "../place/command-name.ts";
import { describeProblem } from "../policy/layer.ts";
import { excludeLocalPolicies } from "../policy/local.ts";
import { stateFile } from "../state/folder.ts";

const ANNOUNCED = "local-policy-announced";

function pauseNotice(context: Context): string | undefined {
  const pauses = pausesIn(context).map((pause) => describePause(pause, context.now()));
  return pauses.length ? `${pauses.join("; ")}. To end that now: ! ${commandName(context)} resume` : undefined;
}

/** Earlier releases neither read the file nor had git ignore it, so its first use is announced, and does that. */
function firstUseOfLocal(context: Context): string | undefined {
  const { files, place, policy } = context;
  const local = policy.sources.find(({ name }) => name === "local");
  if (!local || files.stat(`${place.stateDir}/${ANNOUNCED}`)) return undefined;
  attempt(() => excludeLocalPolicies(files, place.project));
  attempt(() => files.write(stateFile(context, ANNOUNCED), ""));
  return `Belay now applies ${displayPath(local.file, place)}, after the project's policy. It is yours alone.`;
}

function skippedNotices({ policy, place }: Context): string[] {
  return policy.skipped.map((problem) =>
    `Belay: ${describeProblem({ ...problem, file: displayPath(problem.file, place) })}`
  );
}

/** What to say at a session's start, or before a call if it is news by then. A session hears each thing once. */
export function exceptionNotices(context: Context): Message[] {
  const isStart = context.event.name === "SessionStart";
  if (!isStart && !isBeforeCall(context.event.name)) return [];
  const texts = [isStart && attempt(() => pauseNotice(context)), firstUseOfLocal(context), ...skippedNotices(context)];
  return texts.flatMap((text) => text ? once(context, text, tellUser(text)) : []);
}

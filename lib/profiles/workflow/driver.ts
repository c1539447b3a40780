import type { Context } from "../../hook/hook.ts";
import { attempt } from "../../host/files.ts";
import { sessionPath } from "../../state/folder.ts";
import { readState, updateSession } from "../../state/json-file.ts";
import { inMain, inStart } from "./checkouts.ts";
import { cccPath } from "./files.ts";
import { type LoopState, readLoop, stepLoop } from "./state.ts";

const ASKING = "asking";
const QUESTION = /^(what|why|where|which|who|how|explain|show|tell me)\b|\?$/i;
const POLITE_ORDER = /^(please )?(can|could|would|will) you\b(?! (please )?(explain|show|tell)\b)/i;

/** Whether a session other than this one drives the loop. */
export function isAnothers({ sessionId }: LoopState, { event }: Context): boolean {
  return !!sessionId && sessionId !== event.session;
}

/** The context in the checkout that holds the session's loop. A session keeps its loop when it enters a worktree. */
export function loopPlace(context: Context): Context {
  const places = [...new Set([context, inStart(context), inMain(context)])].filter((where) =>
    where.files.stat(cccPath(where, "state"))
  );
  if (places.length < 2) return places[0] ?? context;
  return places.find((where) => attempt(() => readLoop(where))?.sessionId === context.event.session) ?? places[0];
}

function claim(context: Context, isFree: (state: LoopState) => boolean): void {
  const { session } = context.event;
  stepLoop(loopPlace(context), context.now(), (state) => ({
    result: undefined,
    changes: state.sessionId !== session && isFree(state) ? { sessionId: session } : undefined,
  }));
}

/** Gives a loop that nobody drives to the session that has just written its state. */
export function claimByWrite(context: Context): void {
  claim(context, ({ sessionId }) => !sessionId);
}

/** Gives a loop that nobody drives to a session that is given work. A question is no work. */
export function claimByPrompt(context: Context): void {
  const state = readLoop(loopPlace(context));
  if (!state) return;
  const { session } = context.event;
  const prompt = context.event.prompt.trim();
  const isQuestion = QUESTION.test(prompt) && !POLITE_ORDER.test(prompt);
  if (!state.sessionId) {
    updateSession(context, ASKING, session, { isQuestion: false }, (own) => own.isQuestion = isQuestion);
  }
  if (isQuestion) return;
  // Until its first turn, a prompt that names the loop's signal outweighs one that merely came first.
  const namesLoop = prompt.includes("TASK_COMPLETE");
  claim(
    context,
    ({ sessionId, formerSessionId, globalIteration, phase }) =>
      namesLoop ? !sessionId || !globalIteration : !sessionId && formerSessionId !== session && phase === "execution",
  );
}

/** Whether this stop is one of the loop's: its driver's, or if it has none, that of a session which is at work. */
export function drives(state: LoopState, context: Context, hasSignalled: boolean): boolean {
  const { session } = context.event;
  if (state.sessionId) return state.sessionId === session;
  if (state.formerSessionId === session) return false;
  return hasSignalled || !readState(context.files, sessionPath(context, ASKING, session))?.isQuestion;
}

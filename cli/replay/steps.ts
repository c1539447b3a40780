// Transcripts, read into the events that the wired hooks would have been sent.
import { basename, extname } from "@std/path";
import { eventOf, type HookEvent } from "../../lib/event/event.ts";
import type { Ending } from "../../lib/event/transcripts.ts";
import type { Transcript } from "./transcripts.ts";

/** A prompt or a call of a past session. */
export interface Step {
  event: HookEvent;
  time: string;
  transcript: string;
  /** A call has none if the transcript does not say how it ended. */
  ending?: Ending;
}

async function* linesOf(path: string): AsyncGenerator<string> {
  let rest = "";
  for await (const chunk of (await Deno.open(path)).readable.pipeThrough(new TextDecoderStream())) {
    const lines = chunk.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    yield* lines;
  }
  yield rest;
}

/** A transcript's steps, as the first client that finds a call in it reads them. Prompts alone are the fallback. */
async function stepsIn({ path, readers }: Transcript): Promise<Step[]> {
  let prompts: Step[] = [];
  for (const { client, cannotAsk, entriesIn } of readers) {
    const steps: Step[] = [];
    const calls = new Map<string, Step>();
    for await (const entry of entriesIn(linesOf(path))) {
      if ("ending" in entry) {
        const step = calls.get(entry.callId);
        if (step) step.ending = entry.ending;
        continue;
      }
      const { time = "", session = basename(path, extname(path)), ...told } = entry;
      const name = "call" in entry ? "PreToolUse" : "UserPromptSubmit";
      const step = { event: eventOf({ name, client, cannotAsk, session, ...told }), time, transcript: path };
      steps.push(step);
      if ("call" in entry && !calls.has(entry.call.id)) calls.set(entry.call.id, step);
    }
    if (calls.size) return steps;
    if (steps.length) prompts = steps;
  }
  return prompts;
}

/** Compares by time, for a sort. */
export function byTime(a: { time: string }, b: { time: string }): number {
  return (Date.parse(a.time) || 0) - (Date.parse(b.time) || 0);
}

/** The steps of one session after another. A subagent's transcript follows its parent's, and is merged into it. */
export async function* sessionsIn(
  transcripts: readonly Transcript[],
  onProgress: (done: number) => void,
): AsyncGenerator<Step[]> {
  let session: Step[] = [];
  for (const [index, transcript] of transcripts.entries()) {
    const steps = await stepsIn(transcript);
    if (steps[0]?.event.session === session.at(-1)?.event.session) session = session.concat(steps).sort(byTime);
    else if (steps.length) {
      yield session;
      session = steps;
    }
    if (index) onProgress(index);
  }
  yield session;
}

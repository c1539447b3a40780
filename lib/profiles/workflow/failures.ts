import type { ToolCall } from "../../event/event.ts";
import type { Context } from "../../hook/hook.ts";
import { type Outcome, tellBoth } from "../../hook/outcome.ts";
import { attempt } from "../../host/files.ts";
import { lockState, readState } from "../../state/json-file.ts";
import { timestamp } from "../../text/format.ts";
import { sha256 } from "../../text/hash.ts";
import { redact } from "../../secret-detection/redact.ts";
import { callerOf, type Circuit, circuitPath, type Streak } from "./circuit.ts";
import { isAnothers, loopPlace } from "./driver.ts";
import { saveJson } from "./files.ts";
import { foundNothing } from "./looks.ts";
import { preferredSettings } from "./preferences.ts";
import { modeOf, stepLoop } from "./state.ts";

const SIGNATURE_CHARS = 200;
const KEPT_STREAKS = 20;

/** Text without what differs between two runs of the same failure. */
function steady(text: string): string {
  return text.slice(0, 4000)
    .replace(
      /\d{4}[-/]\d\d[-/]\d\d([T _]\d\d[:_]\d\d[\d:_.,]*(Z|[+-]\d\d:?\d\d)?)?|\b\d\d?:\d\d:\d\d(\.\d+)?|\b1\d{9}(\d{3})?\b/g,
      "<time>",
    )
    .replace(/\b(\d+[hm] ?)*\d+(\.\d+)? ?([nµum]?s|sec(ond)?s?|min(ute)?s?)\b|(?<=duration_ms:? )[\d.]+/g, "<duration>")
    .replace(/(\/private)?\/(tmp|var\/tmp|var\/folders)\/[^\s:'")]+|\btmp[._-]?\w{6,}/g, "<temp>")
    .replace(/\s+/g, " ").trim();
}

/** What makes two calls the same. The model words a command's description anew each time, so that is left out. */
function identityOf({ tool, action, input }: ToolCall, cwd: string): unknown {
  return [tool, action.kind === "shell" ? [cwd, action.command] : input ?? action];
}

/** Moves the session's loop from quick mode to pair, which hands it back to a person. */
function escalateMode(context: Context): Pick<Circuit, "previousExecMode" | "escalatedTo"> {
  const { default_mode } = preferredSettings(context, "task-loop").settings;
  // The circuit must open even if the loop's state is damaged; the loop reports that itself.
  const mode = attempt(() =>
    stepLoop(loopPlace(context), context.now(), (state) => {
      const result = isAnothers(state, context) ? undefined : modeOf(state, default_mode);
      return { result, changes: result === "quick" ? { executionMode: "pair", escalatedFrom: "quick" } : undefined };
    })
  );
  return { previousExecMode: mode ?? "unknown", escalatedTo: mode === "quick" ? "pair" : null };
}

/** The identical failures that came just before this one. A file that CCC wrote knows only the error. */
function countBefore(circuit: Circuit, { caller, failure }: Omit<Streak, "count">, signature: string): number {
  if (!circuit.streaks) return circuit.lastErrorSignature === signature ? Number(circuit.consecutiveErrors) || 0 : 0;
  return circuit.streaks.find((one) => one.caller === caller && one.failure === failure)?.count ?? 0;
}

/** Counts a call's failure, and opens the circuit at the threshold. */
export async function countFailure(context: Context, call: ToolCall, error: string): Promise<Outcome> {
  // Of a call that never ran there are no effects, by which to tell a command that only looks.
  const isKnown = call === context.event.call || call.action.kind !== "shell";
  if (isKnown && foundNothing(call.action, context.effects, error)) return [];
  const { settings: { threshold }, warnings } = preferredSettings(context, "circuit-breaker");
  const signature = `${call.tool}:${steady(redact(error.slice(0, 4000), context.env)).slice(0, SIGNATURE_CHARS)}`;
  const failure = (await sha256(JSON.stringify([identityOf(call, context.place.cwd), signature]))).slice(0, 16);
  const [path, caller] = [circuitPath(context), callerOf(context)];
  const opened = lockState(context, path, () => {
    const { updatedAt: _, ...before } = readState<Circuit>(context.files, path) ?? {};
    if (before.open) return undefined;
    const count = countBefore(before, { caller, failure }, signature) + 1;
    const [open, now] = [count >= threshold, timestamp(context.now())];
    const others = before.streaks?.filter((one) => one.caller !== caller) ?? [];
    const circuit: Circuit = {
      ...before,
      open,
      consecutiveErrors: count,
      threshold,
      lastErrorSignature: signature,
      lastToolName: call.tool,
      streaks: [...others, { caller, failure, count }].slice(-KEPT_STREAKS),
      ...open ? { openedAt: now, ...escalateMode(context) } : { updatedAt: now },
    };
    saveJson(context, path, circuit);
    return open ? circuit : undefined;
  });
  if (!opened) return warnings;
  const escalation = opened.escalatedTo ? ", and the mode has moved from quick to pair" : "";
  const text = `The circuit breaker opened after ${threshold} identical failures: ${signature}. ` +
    `Writes and commands are now denied${escalation}. A person closes it with \`belay reset circuit\`.`;
  return [...warnings, ...tellBoth(text)];
}

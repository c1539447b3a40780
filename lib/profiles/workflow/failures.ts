import type { Context } from "../../hook/hook.ts";
import { type Outcome, tellBoth } from "../../hook/outcome.ts";
import { attempt } from "../../host/files.ts";
import { lockState, readState } from "../../state/json-file.ts";
import { timestamp } from "../../text/format.ts";
import { sha256 } from "../../text/hash.ts";
import { redact } from "../../text/redact.ts";
import { type Circuit, openCircuit } from "./circuit.ts";
import { cccPath, saveJson } from "./files.ts";
import { preferredSettings } from "./preferences.ts";
import { modeOf, stepLoop } from "./state.ts";

const SIGNATURE_CHARS = 200;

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

/** What makes two failures the same. A bare exit code says nothing, so then the call itself counts. */
async function signatureOf({ event: { call, error }, env }: Context): Promise<string> {
  const text = steady(redact(error.slice(0, 4000), env)).slice(0, SIGNATURE_CHARS);
  const isBare = /^(Exit code \d+)?$/.test(text);
  const digest = isBare ? ` #${(await sha256(steady(JSON.stringify(call?.action)))).slice(0, 12)}` : "";
  return `${call?.tool}:${text}${digest}`;
}

/** Moves a loop in quick mode to pair, which hands it back to a person. */
function escalateMode(context: Context): Pick<Circuit, "previousExecMode" | "escalatedTo"> {
  const { default_mode } = preferredSettings(context, "task-loop").settings;
  // The circuit must open even if the loop's state is damaged; the loop reports that itself.
  const mode = attempt(() =>
    stepLoop(context, context.now(), (state) => {
      const result = modeOf(state, default_mode);
      return { result, changes: result === "quick" ? { executionMode: "pair", escalatedFrom: "quick" } : undefined };
    })
  );
  return { previousExecMode: mode ?? "unknown", escalatedTo: mode === "quick" ? "pair" : null };
}

/** Counts a failure, and opens the circuit at the threshold. */
export async function countFailure(context: Context): Promise<Outcome> {
  const { settings: { threshold }, warnings } = preferredSettings(context, "circuit-breaker");
  const lastErrorSignature = await signatureOf(context);
  const path = cccPath(context, "circuit");
  const opened = lockState(context, path, () => {
    const { updatedAt: _, ...before } = readState<Circuit>(context.files, path) ?? {};
    if (before.open) return undefined;
    const consecutiveErrors = before.lastErrorSignature === lastErrorSignature
      ? (Number(before.consecutiveErrors) || 0) + 1
      : 1;
    const open = consecutiveErrors >= threshold;
    const now = timestamp(context.now());
    const circuit: Circuit = {
      ...before,
      open,
      consecutiveErrors,
      threshold,
      lastErrorSignature,
      lastToolName: context.event.call?.tool,
    };
    Object.assign(circuit, open ? { openedAt: now, ...escalateMode(context) } : { updatedAt: now });
    saveJson(context, path, circuit);
    return open ? circuit : undefined;
  });
  if (!opened) return warnings;
  const escalation = opened.escalatedTo ? ", and the mode has moved from quick to pair" : "";
  const text =
    `The circuit breaker opened after ${threshold} identical failures: ${lastErrorSignature}. Writes and commands are now denied` +
    `${escalation}. A person closes it with \`belay reset circuit\`.`;
  return [...warnings, ...tellBoth(text)];
}

/** Resets the count. A success never closes an open circuit. */
export function countSuccess(context: Context): void {
  const path = cccPath(context, "circuit");
  if (context.files.stat(path)) lockState(context, path, () => openCircuit(context) ?? context.files.remove(path));
}

import { dirname } from "@std/path";
import type { Context } from "../../hook/hook.ts";
import { isWithin } from "../../paths/pattern.ts";
import { siblingAt } from "../../place/place.ts";
import { sessionPath } from "../../state/folder.ts";
import { readState, updateSession } from "../../state/json-file.ts";

// The client starts separately wired hooks side by side. So auto-format notes its progress, and type-check waits.

interface Progress {
  calls: [call: string, stage: "started" | "finished"][];
  /** The files whose layout alone was fixed. The stop gate fixes the rest. */
  formatted?: string[];
}

const KIND = "formatting";
const START_WAIT_MS = 10_000;

/** Seconds that formatting one call's files may take. */
export const FORMAT_SECONDS = 30;

function change<R>(context: Context, action: (state: Progress) => R): R {
  return updateSession<Progress, R>(context, KIND, context.event.session, { calls: [] }, action);
}

/** The files in this checkout that were formatted since it was last asked. */
export function takeFormatted(context: Context): string[] {
  if (!context.files.stat(sessionPath(context, KIND, context.event.session))) return [];
  const { files, place } = context;
  const isHere = (path: string): boolean =>
    isWithin(path, place.project) && (siblingAt(files, dirname(path), place) ?? place).project === place.project;
  return change(context, (state) => {
    const { here = [], elsewhere } = Object.groupBy(
      state.formatted ?? [],
      (path) => isHere(path) ? "here" : "elsewhere",
    );
    state.formatted = elsewhere;
    return here;
  });
}

/** Runs the formatting of a call's files, noting when it starts and ends. */
export async function whileFormatting<T>(context: Context, paths: string[], format: () => Promise<T>): Promise<T> {
  const note = (stage: "started" | "finished"): void => {
    if (context.trial) return;
    change(context, (state) => {
      state.calls = [...state.calls.slice(-40), [context.event.call?.id ?? "", stage]];
      state.formatted = [...new Set([...state.formatted ?? [], ...paths])].slice(-500);
    });
  };
  note("started");
  try {
    return await format();
  } finally {
    note("finished");
  }
}

function isFormatWired(context: Context): boolean {
  return context.catalog.clients.some((client) => client.wires?.("auto-format", "PostToolUse", context));
}

/** Waits until auto-format, if it is wired, has finished with this call. */
export async function afterFormatting(context: Context): Promise<void> {
  if (context.trial || !context.policy.runs("auto-format") || !isFormatWired(context)) return;
  const { session, call } = context.event;
  for (const started = performance.now();; await context.sleep(25)) {
    const stage = readState<Progress>(context.files, sessionPath(context, KIND, session))?.calls.findLast(([id]) =>
      id === call?.id
    )?.[1];
    if (stage === "finished" || performance.now() - started > START_WAIT_MS + (stage ? FORMAT_SECONDS * 1000 : 0)) {
      return;
    }
  }
}

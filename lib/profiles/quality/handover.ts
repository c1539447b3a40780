import type { Context } from "../../hook/hook.ts";
import { sessionPath } from "../../state/folder.ts";
import { readState, updateSession } from "../../state/json-file.ts";

// The client starts separately wired hooks side by side. So auto-format notes its progress, and type-check waits.

type Progress = { calls: [call: string, stage: "started" | "finished"][] };

const KIND = "formatting";
const START_WAIT_MS = 10_000;

/** Seconds that formatting one call's files may take. */
export const FORMAT_SECONDS = 30;

/** Runs the formatting of a call's files, noting when it starts and ends. */
export async function whileFormatting<T>(context: Context, format: () => Promise<T>): Promise<T> {
  const { session, call } = context.event;
  const note = (stage: "started" | "finished"): void => {
    if (!context.trial) {
      updateSession<Progress, unknown>(
        context,
        KIND,
        session,
        { calls: [] },
        (state) => state.calls = [...state.calls.slice(-40), [call?.id ?? "", stage]],
      );
    }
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

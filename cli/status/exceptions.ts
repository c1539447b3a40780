import { describePause, type Pause, pausesIn } from "../../lib/rules/pauses.ts";
import { displayPath } from "../../lib/paths/pattern.ts";
import { describeProblem } from "../../lib/policy/layer.ts";
import type { Workspace } from "../../lib/rules/context.ts";
import { messageOf } from "../../lib/text/format.ts";
import { wrapped } from "../layout.ts";

function readPauses(workspace: Workspace): { pauses: Pause[]; lines: string[] } {
  try {
    const pauses = pausesIn(workspace);
    const lines = pauses.map((pause) =>
      `${describePause(pause, workspace.now())}. To end that now: belay resume ${pause.rule ?? ""}`.trimEnd()
    );
    return { pauses, lines };
  } catch (error) {
    return { pauses: [], lines: [`Nothing is paused, as ${messageOf(error)}.`] };
  }
}

/** What `belay status` says of the person's own exceptions: pauses, and a local policy that is not applied. */
export function exceptionsOf(workspace: Workspace): { data: object; lines: string[] } {
  const { pauses, lines } = readPauses(workspace);
  const skipped = workspace.policy.skipped.map((problem) =>
    describeProblem({ ...problem, file: displayPath(problem.file, workspace.place) })
  );
  return {
    data: { pauses: pauses.map(({ rule = null, until }) => ({ rule, until })) },
    lines: [...skipped, ...lines].map((line) => wrapped(line)),
  };
}

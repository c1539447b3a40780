import { changesIn } from "../../../effects/mod.ts";
import type { Context } from "../../../hook/hook.ts";
import { isWithin } from "../../../paths/pattern.ts";
import { findPlace } from "../../../place/place.ts";
import { changeRecord, readRecord } from "./record.ts";

/** The root of the checkout in which the session began. */
function homeOf(context: Context): string {
  const { start } = context.event;
  return start && start !== context.place.project ? findPlace(context, start).project : context.place.project;
}

/** After a call: notes a change to a checkout other than the session's first, which the agent may leave again. */
export function noteWrites(context: Context): void {
  const { place: { project }, event: { agent } } = context;
  const isChanged = changesIn(context.effects).some(({ path }) => isWithin(path, project));
  if (context.trial || !isChanged || project === homeOf(context)) return;
  const writer = readRecord(context).writers[project];
  // The main agent answers for a checkout that it shares with a subagent.
  if (writer === undefined || (writer && !agent?.id)) {
    changeRecord(context, ({ writers }) => writers[project] = agent?.id ?? "");
  }
}

/** The roots of the checkouts whose checks hold this stop. A subagent answers only for one of its own. */
export function checkoutsAtStop(context: Context): string[] {
  const { event, place, files } = context;
  const { writers } = readRecord(context);
  const home = homeOf(context);
  const writtenBy = (id: string): string[] => Object.keys(writers).filter((root) => writers[root] === id);
  const roots = event.name === "SubagentStop"
    ? [place.project, ...event.agent?.id ? writtenBy(event.agent.id) : []]
      .filter((root) => event.agent?.type && root !== home && writers[root] !== "")
    : [place.project, home, ...writtenBy("")];
  return [...new Set(roots)].filter((root) => files.stat(root));
}

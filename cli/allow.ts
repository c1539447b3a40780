import { isCut } from "../lib/audit/call-text.ts";
import { grant } from "../lib/audit/grants.ts";
import { displayPath } from "../lib/paths/pattern.ts";
import type { Workspace } from "../lib/rules/context.ts";
import { localMinute } from "../lib/text/format.ts";
import { withControlsSpelled } from "../lib/text/terminal.ts";
import { planExceptions } from "./allow/always.ts";
import { findStop, type Stop } from "./allow/stop.ts";
import { type Command, USAGE_EXIT, UsageError } from "./command.ts";
import { indented } from "./layout.ts";
import { say, sayWrapped, table } from "./output.ts";
import { openSoundWorkspace, PROJECT_OPTION } from "./workspace.ts";

const PARTLY_KNOWN = "Only this part of the call is on record. The grant is for all of it.";

/** All that a grant lets through. Nothing of the call is cut or wrapped, and no character of it is hidden. */
function describeStop({ entry, rules }: Stop, { place }: Workspace): string {
  const folder = entry.cwd && entry.cwd !== place.project ? `, in ${displayPath(entry.cwd, place)}` : "";
  const call = withControlsSpelled(entry.call || entry.subject).replace(/\n(\s*\n)+/g, "\n\n");
  return [
    `Entry ${entry.id}, ${localMinute(entry.time)}${folder}:`,
    indented(call),
    (!entry.call || isCut(entry.call)) && PARTLY_KNOWN,
    table(rules.map(({ rule, subject }) => [rule, subject]), { headings: ["stopped by", "for"], wraps: true }),
  ].filter(Boolean).join("\n\n");
}

export const allow: Command = {
  usage: "allow [ID] [--always]",
  summary: "Let a denied call through, once or from now on.\n" +
    "A grant is for the same call from the same folder, within ten minutes. " +
    "The id is in the denial and in `belay log`. Without one, the latest denial is offered.",
  words: ["", "ID"],
  options: { "--always": "Write the narrowest exception into the project's policy.", ...PROJECT_OPTION },
  async run(args, host) {
    const [id] = args.words;
    if (id && !/^\d+$/.test(id)) throw new UsageError(`"${id}" is no id of an entry. To find one: belay log`);
    const workspace = await openSoundWorkspace(args, host);
    const stop = await findStop(workspace, id ? Number(id) : undefined);
    if (!stop) throw new UsageError("No call has been denied here. To see asks and warnings: belay log");
    say(`${describeStop(stop, workspace)}\n`);
    if (stop.refusal) throw new Error(stop.refusal);
    const plan = args.flag("always") ? await planExceptions(stop, workspace) : undefined;
    if (plan) say(`${plan.description}\n`);
    if (!id && !(Deno.stdin.isTerminal() && Deno.stdout.isTerminal())) {
      say(`Nothing is allowed yet. To allow it: belay allow ${stop.entry.id}${plan ? " --always" : ""}`);
      return USAGE_EXIT;
    }
    if (!id && !confirm(plan ? "Write this into the policy?" : "Let this call through once?")) {
      say("Nothing is allowed.");
      return 1;
    }
    if (plan) plan.write();
    else grant(workspace, stop.entry.fingerprint, stop.rules.map(({ rule }) => rule), host.now());
    sayWrapped(
      plan
        ? "The exception is written. To check the policy: belay test"
        : `The same call may pass once within ten minutes. Tell the agent to try again.\n` +
          `To allow it from now on: belay allow ${stop.entry.id} --always`,
    );
    return 0;
  },
};

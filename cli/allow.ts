import { isCut } from "../lib/audit/call-text.ts";
import { grant } from "../lib/audit/grants.ts";
import { grantKeyOfEntry } from "../lib/audit/log.ts";
import { displayPath } from "../lib/paths/pattern.ts";
import type { Workspace } from "../lib/rules/context.ts";
import { localMinute } from "../lib/text/format.ts";
import { withControlsSpelled } from "../lib/text/terminal.ts";
import { planExceptions } from "./allow/always.ts";
import { findStop, type Stop } from "./allow/stop.ts";
import { allowForAWhile } from "./allow/timed.ts";
import { type Arguments, type Command, USAGE_EXIT, UsageError } from "./command.ts";
import { indented } from "./layout.ts";
import { say, sayWrapped, table } from "./output.ts";
import { pauseLength } from "./pause.ts";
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

// What a grant covers, by the kind of call, where that is more than one exact call.
const COVERED: Readonly<Record<string, string>> = {
  write: "A write or edit of this file, whatever its text,",
  patch: "A patch that does this to these files, whatever its text,",
  agent: "Such a subagent, whatever its prompt,",
};

/** Grants a stopped call, and says what that covers. */
async function grantOnce({ entry, rules }: Stop, workspace: Workspace): Promise<string> {
  const key = await grantKeyOfEntry(workspace, entry.id);
  grant(workspace, entry.fingerprint, rules.map(({ rule }) => rule), workspace.now(), key);
  const covered = (key && COVERED[entry.kind]) || "The same call";
  return `${covered} may pass once within ten minutes. Tell the agent to try again.\n` +
    `To allow it from now on: belay allow ${entry.id} --always\nAdd --local to keep that to yourself.`;
}

function checkUsage(args: Arguments): void {
  const [[id], isTimed] = [args.words, args.value("for") !== undefined];
  if (args.flag("local") && !args.flag("always")) throw new UsageError("--local goes with --always.");
  if (isTimed && args.flag("always")) throw new UsageError("Give either --for or --always.");
  if (isTimed && !id) throw new UsageError("--for needs a rule. To lift them all: belay pause 30m");
  if (id && !isTimed && !/^\d+$/.test(id)) {
    throw new UsageError(
      `"${id}" is no id of an entry. To find one: belay log\nTo lift a rule for a while: belay allow RULE --for 1h`,
    );
  }
}

export const allow: Command = {
  usage: "allow [ID] [--always [--local]] | allow RULE --for TIME",
  summary: "Let a denied call through, once, for a while or from now on.\n" +
    "A grant is for the call as it is shown, from the same folder, within ten minutes. " +
    "The id is in the denial and in `belay log`. Without one, the latest denial is offered.",
  words: ["", "ID"],
  options: {
    "--always": "Write the narrowest exception into the project's policy.",
    "--local": "Write it into .claude/belay.local.yaml, which is yours alone.",
    "--for TIME": "Lift a rule, or those of an entry, for 30m, 1h and so on. `belay resume` ends it early.",
    ...PROJECT_OPTION,
  },
  async run(args, host) {
    checkUsage(args);
    const [[id], time, isLocal] = [args.words, args.value("for"), args.flag("local")];
    const workspace = await openSoundWorkspace(args, host);
    if (time) {
      sayWrapped(await allowForAWhile(id, pauseLength(time), workspace));
      return 0;
    }
    const stop = await findStop(workspace, id ? Number(id) : undefined);
    if (!stop) throw new UsageError("No call has been denied here. To see asks and warnings: belay log");
    say(`${describeStop(stop, workspace)}\n`);
    if (stop.refusal) throw new Error(stop.refusal);
    const plan = args.flag("always") ? await planExceptions(stop, workspace, { isLocal }) : undefined;
    if (plan) say(`${plan.description}\n`);
    if (!id && !(Deno.stdin.isTerminal() && Deno.stdout.isTerminal())) {
      const flags = ["always", "local"].filter(args.flag).map((flag) => ` --${flag}`).join("");
      say(`Nothing is allowed yet. To allow it: belay allow ${stop.entry.id}${flags}`);
      return USAGE_EXIT;
    }
    if (!id && !confirm(plan ? "Write this into the policy?" : "Let this call through once?")) {
      say("Nothing is allowed.");
      return 1;
    }
    plan?.write();
    sayWrapped(plan ? "The exception is written. To check the policy: belay test" : await grantOnce(stop, workspace));
    return 0;
  },
};

import { resolve } from "@std/path";
import { attempt } from "../lib/host/files.ts";
import { duration } from "../lib/policy/shape.ts";
import { FLEET_OPTION } from "../lib/profiles/fleet/command.ts";
import type { Workspace } from "../lib/rules/context.ts";
import { counted, timestamp } from "../lib/text/format.ts";
import { mapTexts } from "../lib/text/json.ts";
import { redact } from "../lib/secret-detection/redact.ts";
import { type Arguments, type Command, optionValue, UsageError } from "./command.ts";
import { chosenProfiles } from "./install-options.ts";
import { say } from "./output.ts";
import { showProgress } from "./replay.ts";
import { pageOf, type Report, SIGNATURE } from "./report/page.ts";
import { reportOfFleet, reportOfLog, reportOfReplay } from "./report/sources.ts";
import { openSoundWorkspace, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

const DEFAULT_FILE = "belay-report.html";

/** The agent may make a report, and the guards do not see this write. So it can only make or replace a report. */
function destination(args: Arguments, { files, place }: Workspace): string {
  const typed = resolve((args.value("out") ?? DEFAULT_FILE).replace(/^~(?=\/)/, () => place.home));
  const path = files.realPath(typed) ?? typed;
  if (!/\.html?$/i.test(path)) throw new UsageError(`--out must name an .html file, and ${path} is none.`);
  const isReport = (): boolean =>
    new TextDecoder().decode(files.raw.bytes(path).subarray(0, 100)).startsWith(SIGNATURE);
  const present = files.stat(path);
  if (present && (present.kind !== "file" || (present.size && !attempt(isReport)))) {
    throw new Error(`${path} exists, and is no report of Belay's. Choose another file with --out.`);
  }
  return path;
}

/** Entries were redacted when they were written, but perhaps by an earlier release. Each text is looked at once. */
function redacted(report: Report, { env }: Workspace): Report {
  const known = new Map<string, string>();
  const clean = (text: string): string => known.get(text) ?? known.set(text, redact(text, env)).get(text) as string;
  return mapTexts(report, clean) as Report;
}

export const reportCommand: Command = {
  usage: "report [--out FILE] [--since AGE] [--fleet | --replay [PATH...]]",
  summary: "Write what Belay did as one HTML page.\nThe page loads nothing from the network.",
  words: ["", "PATH..."],
  options: {
    "--out FILE": `The page to write. Default: ${DEFAULT_FILE}.`,
    "--since AGE": "Only the last 4h, 7d and so on.",
    ...FLEET_OPTION,
    "--replay": "Show what Belay would have stopped in past sessions: in these transcripts or folders, or in all.",
    "--profile a,b": "With --replay: also try the guards of these profiles.",
    ...PROJECT_OPTION,
  },
  async run(args, host) {
    const replays = args.flag("replay");
    if (!replays && args.words.length) {
      throw new UsageError(
        `Unexpected word "${args.words[0]}". Name the page with --out, or transcripts with --replay.`,
      );
    }
    if (!replays && args.value("profile")) throw new UsageError("--profile goes with --replay.");
    if (replays && args.flag("fleet")) {
      throw new UsageError("--replay reads this machine's transcripts, so it takes no --fleet.");
    }
    const age = optionValue(args, "since", duration("", 0));
    const since = age === undefined ? undefined : timestamp(host.now().getTime() - age * 1000);
    const where = await (replays ? openSoundWorkspace : openWorkspace)(args, host);
    const path = destination(args, where);
    const report = replays
      ? await reportOfReplay(
        where,
        { paths: args.words, profiles: chosenProfiles(args), progress: showProgress },
        since,
      )
      : await (args.flag("fleet") ? reportOfFleet : reportOfLog)(where, since);
    host.files.write(path, await pageOf(redacted(report, where)));
    say([...report.faults, `Wrote ${path}, with ${counted(report.stops.length, "call")}.`].join("\n"));
    return 0;
  },
};

import { basename } from "@std/path";
import { PROFILES } from "../lib/policy/profiles.ts";
import { writeAll } from "../lib/runner/stdio.ts";
import { counted, localMinute } from "../lib/text/format.ts";
import { withControlsSpelled } from "../lib/text/terminal.ts";
import type { Command } from "./command.ts";
import { chosenProfiles } from "./install-options.ts";
import { indented, wrapped } from "./layout.ts";
import { report, table, tally } from "./output.ts";
import { type Replay, type ReplayRow, replayRows } from "./replay/rows.ts";
import { JSON_OPTION, openSoundWorkspace, PROJECT_OPTION } from "./workspace.ts";

/** Shows on standard error how far a replay has come. */
export function showProgress(done: number, transcripts: number, calls: number): void {
  const progress = `${done}/${transcripts} transcripts, ${counted(calls, "call")}`;
  if (Deno.stderr.isTerminal()) writeAll(Deno.stderr, `\r${done < transcripts ? progress : "\x1b[K"}`);
  else if (done % 100 === 0 || done === transcripts) console.error(progress);
}

/** A table in which each row is followed by its whole call, for which no column would be wide enough. */
function listOf(stopped: readonly ReplayRow[]): string {
  const rows = stopped.map(({ time, project, session, decision, rule }) => [
    localMinute(time),
    basename(project),
    session.slice(0, 8),
    decision,
    rule,
  ]);
  const [headings, ...lines] = table(rows, { headings: ["time", "project", "session", "decision", "rule"] }).split(
    "\n",
  );
  const calls = stopped.map(({ call }) => wrapped(indented(withControlsSpelled(call))));
  return [headings, ...lines.flatMap((line, index) => [line, calls[index]])].join("\n");
}

/** How often a person would have been interrupted. Rates have one decimal. */
function ratesOf(
  { calls, sessions, stopped }: Replay,
): Record<"stopsPer1000Calls" | "sessionsStopped" | "percentOfSessions", number> {
  const rate = (part: number, whole: number, per: number): number => whole && Number((per * part / whole).toFixed(1));
  const sessionsStopped = new Set(stopped.map(({ session }) => session)).size;
  return {
    stopsPer1000Calls: rate(stopped.length, calls, 1000),
    sessionsStopped,
    percentOfSessions: rate(sessionsStopped, sessions, 100),
  };
}

export const replay: Command = {
  usage: "replay [TRANSCRIPT or FOLDER...] [--profile a,b]",
  summary: "Show what Belay would have stopped in your past sessions.\n" +
    "It runs nothing, records nothing and needs no installation. Default: all transcripts.",
  words: ["", "PATH..."],
  options: {
    "--profile a,b": `Also try the guards of these profiles: ${PROFILES.join(", ")}.`,
    ...PROJECT_OPTION,
    ...JSON_OPTION,
  },
  async run(args, host) {
    const options = { paths: args.words, profiles: chosenProfiles(args), progress: showProgress };
    const found = await replayRows(await openSoundWorkspace(args, host), options);
    const { calls, sessions, stopped } = found;
    const rates = ratesOf(found);
    const counts = tally(stopped.map(({ rule }) => rule));
    report(args, { ...found, ...rates, counts: Object.fromEntries(counts) }, () =>
      [
        listOf(stopped),
        table(counts.map(([rule, count]) => [count, rule]), { headings: ["stops", "rule"] }),
        `${stopped.length} of ${counted(calls, "call")} would have been stopped.`,
        stopped.length && `That is ${rates.stopsPer1000Calls} per 1,000 calls, in ` +
          `${rates.sessionsStopped} of ${counted(sessions, "session")} (${rates.percentOfSessions}%).`,
        counts.length && `To see why: belay rules ${counts[0][0]}`,
      ].filter(Boolean).join("\n\n"));
    return 0;
  },
};

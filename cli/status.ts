import { join } from "@std/path";
import { type LogEntry, readLog } from "../lib/audit/log.ts";
import { VIOLATIONS, type Violations } from "../lib/audit/violations.ts";
import { type Coverage, coverageOf } from "../lib/install/claude/coverage.ts";
import { describeResidents } from "../lib/install/resident-switch.ts";
import { displayPath } from "../lib/paths/pattern.ts";
import { describeProblem } from "../lib/policy/layer.ts";
import { pidsHere, residentsOf } from "../lib/resident/status.ts";
import type { Workspace } from "../lib/rules/context.ts";
import { warningsOf } from "../lib/policy-check/warnings.ts";
import { readState } from "../lib/state/json-file.ts";
import { counted, messageOf, shellQuote, timestamp } from "../lib/text/format.ts";
import type { Command } from "./command.ts";
import { wrapped } from "./layout.ts";
import { entryTable } from "./log.ts";
import { coloured, report, tally } from "./output.ts";
import { answersOf } from "./status/answers.ts";
import { exceptionsOf } from "./status/exceptions.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

const DAYS = 7;
const LATEST = 3;

function recordsOf({ files, place }: Workspace, session: string | undefined): (Violations & { path: string })[] {
  const folder = join(place.stateDir, VIOLATIONS);
  return files.list(folder).filter(({ name }) => name.endsWith(".json")).flatMap(({ name }) => {
    const state = readState<Violations>(files, join(folder, name));
    return state && (session ?? state.session) === state.session ? { ...state, path: join(folder, name) } : [];
  });
}

function coverageLines(workspace: Workspace, { isOn, summary }: Coverage, resident: string): string {
  const [state, rest] = [isOn ? "on" : "off", summary.replace(/^(on|off)/, "")];
  const short = rest.replaceAll(`${workspace.place.project}/`, "").replaceAll(`${workspace.place.home}/`, "~/");
  const next = isOn ? `Resident process: ${resident}.` : "To turn it on: belay init, then belay doctor";
  return wrapped(`Belay is ${state}${short}.\n${next}`).replace(state, coloured(state));
}

function policyLine({ policy, place }: Workspace, warnings: number): string {
  if (policy.problems.length) {
    return `The policy is broken, so every call ${policy.asksDeny ? "is denied" : "asks"}. To see where: belay test`;
  }
  const files = policy.sources.map(({ file }) => displayPath(file, place)).join(", ") || "built-in rules only";
  return `Policy: ${files}.${warnings ? ` It has ${counted(warnings, "warning")}: belay test` : ""}`;
}

function latelyLines(stops: readonly LogEntry[], now: Date): string {
  if (!stops.length) return `Nothing was stopped in the last ${DAYS} days.`;
  const counts = tally(stops.map(({ decision, outcome }) => outcome === "audit" ? "audit" : decision));
  const nouns: Record<string, string> = { deny: "denial", ask: "ask", audit: "audit record" };
  const total = counts.map(([kind, count]) => counted(count, nouns[kind])).join(", ");
  return `In the last ${DAYS} days: ${total}. To see all: belay log\n${entryTable(stops.slice(-LATEST), now)}`;
}

function blockedLines({ session, blocked }: Violations): string[] {
  if (!blocked) return [];
  const cause = `${blocked.hook} denied ${blocked.attempts} calls in a row, the last under ${blocked.rule}.`;
  return [
    `Session ${session} is ${coloured("blocked")}:\n` +
    wrapped(
      `  ${cause}\n  To see them: belay log --session ${shellQuote(session)}\n` +
        "  To let the last one through: belay allow\n  To lift the mark: belay status --clear",
    ),
  ];
}

export const status: Command = {
  usage: "status [--session ID] [--clear]",
  summary: "Show whether Belay is on here, and what it stopped lately.\n" +
    "It also shows what is paused, the answers that are remembered, and the sessions that repeated denials have marked blocked.",
  options: {
    "--session ID": "Only this session.",
    "--clear": "Forget the denials, and lift the mark.",
    ...PROJECT_OPTION,
    ...JSON_OPTION,
  },
  async run(args, host) {
    const workspace = await openWorkspace(args, host);
    const { files, policy } = workspace;
    const session = args.value("session");
    if (args.flag("clear")) { for (const { path } of recordsOf(workspace, session)) files.remove(path); }
    const records = recordsOf(workspace, session);
    const since = timestamp(host.now().getTime() - DAYS * 86_400_000);
    // A damaged log must not hide a blocked session from an orchestrator.
    const log = await readLog(workspace, { session, since }).catch(messageOf);
    const stops = Array.isArray(log) ? log.filter((one) => one.decision !== "warn" && one.outcome !== "allowed") : [];
    const warnings = await warningsOf(workspace);
    const coverage = coverageOf(workspace);
    const resident = await describeResidents(workspace);
    const answers = answersOf(workspace, Array.isArray(log) ? log : [], session);
    const exceptions = exceptionsOf(workspace);
    const data = {
      on: coverage.isOn,
      residents: await pidsHere(workspace, residentsOf(workspace)),
      mode: policy.audit ? "audit" : "enforce",
      profiles: [...policy.profiles],
      problems: policy.problems.map(describeProblem),
      warnings: warnings.map(describeProblem),
      stops: stops.length,
      blocked: records.some(({ blocked }) => blocked),
      ...answers.data,
      ...exceptions.data,
      sessions: records.map(({ session, counts, blocked = null }) => ({ session, denials: counts, blocked })),
    };
    const mode = policy.audit ? "audit, so calls are recorded and not stopped" : "enforce";
    report(
      args,
      data,
      () =>
        args.flag("clear") ? `${session ? `Session ${session} is not` : "No session is"} blocked.` : [
          [
            coverageLines(workspace, coverage, resident),
            wrapped(
              `Mode: ${mode}${policy.asksDeny ? "; every ask is a denial" : ""}. Profiles: ${
                data.profiles.join(", ")
              }.`,
            ),
            wrapped(policyLine(workspace, warnings.length)),
            ...exceptions.lines,
          ].join("\n"),
          Array.isArray(log) ? latelyLines(stops, host.now()) : wrapped(`The log cannot be read: ${log}`),
          ...answers.paragraphs,
          ...records.flatMap(blockedLines),
        ].join("\n\n"),
    );
    return 0;
  },
};

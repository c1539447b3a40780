import { resolve } from "@std/path";
import type { Context } from "../../hook/hook.ts";
import { clip } from "../../text/format.ts";
import { lineCoverage, USUAL_REPORTS } from "./coverage.ts";
import { gateCommands } from "./gate-commands.ts";

/** What a run of the project's checks showed. */
export interface GateResult {
  failures: string[];
  /** What could not be checked. */
  gaps: string[];
}

/** The longest that the commands may take together, in seconds. The hook's timeout is set above it. */
export const LONGEST_RUN = 1800;

const FAILING_LINE =
  /^\s*(not ok\b|FAIL|--- FAIL|✖|✗|×|●|E {2,}|error\b|Error:|AssertionError)|\bFAILED\b|\berror( TS\d+)?[: ] /;

/** The lines that name what failed, then the end of the output. */
function excerpt(output: string): string {
  const lines = output.split("\n").filter((line) => line.trim()).map((line) => clip(line, 200));
  const tail = lines.splice(-12);
  return clip([...new Set(lines.filter((line) => FAILING_LINE.test(line)))].slice(0, 20).join("\n"), 1300) +
    `\n${tail.join("\n").slice(-1200)}`;
}

/** Runs the project's test, lint and build commands, and reads the coverage that this run wrote. */
export async function runGate(context: Context): Promise<GateResult> {
  const { files, place, policy } = context;
  const { coverage: least, coverage_report, timeout } = policy.settings("test-validator");
  const reports = (coverage_report ? [coverage_report] : USUAL_REPORTS).map((name) => ({
    name,
    path: resolve(place.project, name),
  }))
    .map((report) => ({ ...report, before: files.stat(report.path)?.modified }));
  const commands = gateCommands(context);
  const result: GateResult = {
    failures: [],
    gaps: commands.some(([name]) => name === "test") ? [] : ["it found no test command"],
  };
  const deadline = performance.now() + Math.min(timeout, LONGEST_RUN) * 1000;

  for (const [name, command] of commands) {
    const { code, stdout, stderr, timedOut } = await context.spawn({
      argv: ["/bin/sh", "-c", command],
      cwd: place.project,
      // CI keeps test runners out of watch mode.
      env: { CI: "true", NO_COLOR: "1" },
      timeoutMs: deadline - performance.now(),
    });
    if (code) {
      const output = excerpt(`${stdout}\n${stderr}`).trim();
      const ending = timedOut ? `was killed after ${timeout} s` : `exited ${code}`;
      result.failures.push(`The ${name} command, \`${command}\`, ${ending}:\n${output}`);
    }
    if (timedOut) break;
    if (name !== "test" || !least) continue;
    const present = reports.filter(({ path }) => files.stat(path));
    const fresh = present.find(({ path, before }) => files.stat(path)?.modified !== before);
    const percent = fresh && lineCoverage(files.read(fresh.path) ?? "");
    if (percent !== undefined && percent < least) {
      result.failures.push(`Line coverage is ${percent}%, below the threshold of ${least}%.`);
    } else if (percent !== undefined || code) continue;
    else if (fresh) result.failures.push(`${fresh.name} gives no line coverage.`);
    else if (present.length || coverage_report) {
      result.failures.push(`This run did not write ${(present[0] ?? reports[0]).name}, and a stale report is no pass.`);
    } else {
      result.gaps.push("the tests wrote no lcov, Istanbul summary or Cobertura report, so coverage was not checked");
    }
  }
  return result;
}

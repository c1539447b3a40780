import { dirname, join, resolve } from "@std/path";
import type { Context } from "../../../hook/hook.ts";
import { shellQuote } from "../../../text/format.ts";
import { USUAL_REPORTS } from "../coverage.ts";
import { beneath } from "../tdd/language.ts";
import { testTemplates } from "../tdd/test-places.ts";
import { type Coverage, coverageOf, measuring, totalOf } from "./measure.ts";
import type { Check } from "./plan.ts";
import { type Signs, signsOf } from "./signs.ts";

/** A checkout, or a copy of one, in which checks are run. */
export interface Bench {
  context: Context;
  /** Its files, from its root. */
  paths: readonly string[];
  /** A folder outside it, for reports. */
  scratch: string;
  /** By `performance.now()`. */
  deadline: number;
}

/** What came of a check. */
export interface Run {
  code: number;
  timedOut: boolean;
  output: string;
  /** Absent if it passed. */
  signs?: Signs;
  foundNothing: boolean;
  coverage?: Coverage;
  /** The report that the project's own command wrote, or else should have. */
  report?: { name: string; isFresh: boolean; modified?: number };
}

const NOTHING_TO_CHECK = /\bno tests ran in|^No test(s| files) found|no packages to (test|vet)|No target files found/m;
const WORKTREES = ".claude/worktrees";

/** Test runners would collect the tests of the worktrees that lie within the checkout. */
function withoutWorktrees({ script = "", folder }: Check, { files, place }: Context): string[] {
  if (folder || script.includes("|") || !files.list(join(place.project, WORKTREES)).length) return [];
  if (/\bvitest( [^&;]*)?$/.test(script)) return [`--exclude=${WORKTREES}/**`];
  return /\bjest( [^&;]*)?$/.test(script) ? [`--modulePathIgnorePatterns=<rootDir>/${WORKTREES}/`] : [];
}

async function execute(check: Check, flags: readonly string[], { context, scratch, deadline }: Bench): Promise<Run> {
  const { place, env } = context;
  const cwd = join(place.project, check.folder);
  const separator = flags.length && check.run.startsWith("npm ") ? ["--"] : [];
  // An environment that another checkout installed would import that one's code.
  const ownCode = place.project !== place.repository &&
    { PYTHONPATH: [`${cwd}/src`, cwd, env.PYTHONPATH].filter(Boolean).join(":") };
  const { code, stdout, stderr, timedOut } = await context.spawn({
    argv: ["/bin/sh", "-c", [check.run, ...separator, ...flags.map(shellQuote)].join(" ")],
    cwd,
    // CI keeps test runners out of watch mode.
    env: { CI: "true", NO_COLOR: "1", ...ownCode, ...flags.length && { COVERAGE_FILE: `${scratch}/.coverage` } },
    timeoutMs: deadline - performance.now(),
  });
  const output = `${stdout}\n${stderr}`;
  const signs = code ? signsOf(timedOut ? "" : output, place.project) : undefined;
  const foundNothing = check.script === "pytest"
    ? code === 5
    : (code > 0 || flags.length > 0) && !timedOut && NOTHING_TO_CHECK.test(output) && !/\b(FAIL|ERROR)/.test(output);
  return { code, timedOut, output, foundNothing, signs: foundNothing ? undefined : signs };
}

/** Runs a test command that measures coverage by itself, if at all, and reads the report that this run wrote. */
async function withOwnReport(check: Check, bench: Bench): Promise<Run> {
  const { files, place, policy } = bench.context;
  const { coverage_report: given } = policy.settings("test-validator");
  const folder = join(place.project, check.folder);
  const reports = (given ? [given] : USUAL_REPORTS)
    .map((name) => ({ name, path: resolve(folder, name), modified: files.stat(resolve(folder, name))?.modified }));
  const hadFolder = files.stat(`${folder}/coverage`);
  const run = await execute(check, withoutWorktrees(check, bench.context), bench);
  const present = reports.filter(({ path }) => files.stat(path));
  const fresh = present.find(({ path, modified }) => files.stat(path)?.modified !== modified);
  const report = fresh ?? present[0] ?? (given ? reports[0] : undefined);
  const coverage = fresh && totalOf(files.read(fresh.path) ?? "");
  // The linter comes next, and would read it.
  if (fresh && !hadFolder && dirname(fresh.path) === `${folder}/coverage`) files.removeTree(dirname(fresh.path));
  return { ...run, coverage, report: report && { ...report, isFresh: !!fresh } };
}

/** Runs a check, and measures the coverage of one that is a test. */
export async function runCheck(check: Check, bench: Bench): Promise<Run> {
  const { context } = bench;
  const { files, place, policy } = context;
  const { coverage: least, coverage_report } = policy.settings("test-validator");
  const plain = check.kind === "test" ? withoutWorktrees(check, context) : [];
  if (check.kind !== "test" || !least) return await execute(check, plain, bench);
  const sources = bench.paths.filter((path) => testTemplates(`${place.project}/${path}`, context))
    .flatMap((path) => beneath(check.folder, path) ?? []);
  const way = coverage_report ? undefined : measuring(check, context, sources, `${bench.scratch}/coverage`);
  if (!way) return await withOwnReport(check, bench);
  files.remove(way.report);
  const run = await execute(check, [...plain, ...way.flags], bench);
  // A project may list pytest-cov and not have it installed.
  if (/unrecognized arguments:.* --cov/.test(run.output)) return await execute(check, plain, bench);
  return { ...run, coverage: coverageOf(way, join(place.project, check.folder), context) };
}

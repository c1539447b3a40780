import { join } from "@std/path";
import type { Context } from "../../../hook/hook.ts";
import { attempt } from "../../../host/files.ts";
import { displayPath, type Roots } from "../../../paths/pattern.ts";
import { shortHash } from "../checkout-state.ts";
import { LONGEST_RUN } from "../settings.ts";
import { blame, fallsShort, type Findings } from "./blame.ts";
import { earlierCopy } from "./earlier-copy.ts";
import { applyFixes } from "./fixes.ts";
import { type Check, planChecks } from "./plan.ts";
import { changeRecord, readRecord, type Result, type Standing } from "./record.ts";
import { type Bench, type Run, runCheck } from "./run.ts";
import { keepResults, standingIn } from "./standing.ts";
import { changedPackages, filesOnDisk, readWork, type Work } from "./work.ts";

/** What the checks showed of a checkout that has changed. */
export interface Judged extends Findings {
  /** The files that the linter's fixes changed. */
  fixed: string[];
  /** Has later stops pass until the files change again. */
  settle(): void;
}

/** One stop, which may be judged in several checkouts. */
export interface Stop {
  /** Paths are shown from here. */
  from: Roots;
  /** By `performance.now()`. */
  started: number;
}

function resultOf({ signs, coverage }: Run): Result {
  return { signs, coverage: coverage && { percent: coverage.percent, lines: coverage.lines } };
}

/** Runs checks on a copy of the checkout as the session found it, which is made when it is first needed. */
function earlierRunner({ start }: Standing, work: Work, bench: Bench): (check: Check) => Promise<Result> {
  const { context } = bench;
  let made: Promise<string | undefined> | undefined;
  return async (check) => {
    // A command whose arguments name the checkout would leave the copy.
    const leaves = check.run.replace(/^'[^']*'|^\S+/, "").includes(context.place.project);
    if (!start || leaves || !context.policy.settings("test-validator").compare) return {};
    const project =
      await (made ??= earlierCopy(start, work, `${bench.scratch}/before`, context).catch(() => undefined));
    if (!project) return {};
    const there = { ...context, place: { ...context.place, project } };
    const run = await runCheck(check, { ...bench, context: there, paths: filesOnDisk(there) });
    // Two failures that name nothing cannot be told to be the same.
    return { ...resultOf(run), signs: run.signs?.named ? run.signs : undefined };
  };
}

async function runChecks(checks: Check[], standing: Standing, work: Work, bench: Bench, stop: Stop): Promise<Judged> {
  const { context } = bench;
  const { timeout } = context.policy.settings("test-validator");
  const began = readRecord(context).began ?? 0;
  const runs = new Map<Check, Run>();
  for (const check of checks) {
    runs.set(check, await runCheck(check, bench));
    if (runs.get(check)?.timedOut) break;
  }
  const deadline = Math.min(performance.now() + timeout * 1000, stop.started + LONGEST_RUN * 1000);
  const runEarlier = earlierRunner(standing, work, { ...bench, deadline });
  const [found, results]: [Partial<Findings>[], Record<string, Result>] = [[], {}];
  for (const [check, run] of runs) {
    const key = shortHash(`${check.folder}\0${check.run}`);
    if (fallsShort(run, context) && !run.timedOut) standing.known[key] ??= await runEarlier(check);
    const folder = displayPath(join(context.place.project, check.folder), stop.from);
    const where = folder === "." ? "" : ` in ${folder}`;
    const own = blame(check, run, { where, before: standing.known[key], began }, context);
    results[key] = resultOf(run);
    // What the session has mended, it may not break again.
    if (!own.some(({ failures }) => failures)) standing.known[key] = results[key];
    found.push(...own);
  }
  const after = await readWork(context);
  keepResults(after, results, context);
  const keep = (settled: Standing["settled"]): void =>
    changeRecord(context, ({ checkouts }) => checkouts[context.place.project] = { ...standing, settled });
  keep(standing.settled);
  const untested = checks.some(({ kind }) => kind === "test") ? [] : ["It found no test command."];
  return {
    failures: found.flatMap(({ failures }) => failures ?? []),
    remarks: [...untested, ...found.flatMap(({ remarks }) => remarks ?? [])],
    fixed: [],
    settle: () => keep(after.fingerprints),
  };
}

/** Runs the checks of the packages that have changed in a checkout; undefined if none has. */
export async function judgeCheckout(context: Context, stop: Stop): Promise<Judged | undefined> {
  const { files, env, policy } = context;
  const work = await readWork(context);
  const standing = await standingIn(work, context);
  const changed = changedPackages(work, standing.settled);
  if (!changed.length) return undefined;
  const deadline = stop.started + Math.min(policy.settings("test-validator").timeout, LONGEST_RUN) * 1000;
  const fixed = await applyFixes(context, deadline);
  const checks = planChecks(changed, Object.keys(work.fingerprints), context);
  // Linters and test runners would find anything that lay within the project.
  const scratch = join(files.realPath(env.TMPDIR || "/tmp") ?? "/tmp", `belay-gate-${crypto.randomUUID()}`);
  files.raw.makeFolder(scratch, 0o700);
  try {
    return {
      ...await runChecks(checks, standing, work, { context, paths: work.paths, scratch, deadline }, stop),
      fixed,
    };
  } finally {
    attempt(() => files.removeTree(scratch));
  }
}

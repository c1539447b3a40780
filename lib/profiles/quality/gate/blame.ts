import type { Context } from "../../../hook/hook.ts";
import type { Lines } from "../coverage.ts";
import type { Coverage } from "./measure.ts";
import type { Check } from "./plan.ts";
import type { Result } from "./record.ts";
import type { Run } from "./run.ts";
import { excerpt, isNoWorse } from "./signs.ts";

/** What the checks showed. */
export interface Findings {
  /** These hold the stop. */
  failures: string[];
  /** What was already failing, and what could not be checked. The user is told. */
  remarks: string[];
}

/** Whether a run is one that could hold the stop, so that it matters how things were before. */
export function fallsShort({ signs, coverage, foundNothing }: Run, { policy }: Context): boolean {
  return !foundNothing && (!!signs || (coverage?.percent ?? 100) < policy.settings("test-validator").coverage);
}

function ofCommand(run: Run, what: string, before: Result | undefined, { policy, place }: Context): Partial<Findings> {
  if (!run.signs) return {};
  const ending = run.timedOut
    ? `was killed after ${policy.settings("test-validator").timeout} s`
    : `exited ${run.code}`;
  if (before?.signs && isNoWorse(run.signs, before.signs)) {
    const first = excerpt(run.output, place.project, []).split("\n")[0].trim();
    return { remarks: [`The ${what} ${ending}, as it did before this session, so the stop is not held. ${first}`] };
  }
  const known = before?.signs?.named && run.signs.named ? before.signs.lines : [];
  const preface = known.length ? "\nIt failed before this session too. Mend only what is new:" : "";
  return { failures: [`The ${what} ${ending}:${preface}\n${excerpt(run.output, place.project, known)}`] };
}

/** Whether the lines that were added are covered as well as the threshold asks, and no others were lost. */
function keepsUp(now: Coverage, then: Coverage, least: number): boolean {
  if (!now.lines || !then.lines) return (now.percent ?? 0) >= (then.percent ?? least);
  const missed = ({ total, covered }: Lines): number => total - covered;
  const added = Math.max(0, now.lines.total - then.lines.total);
  return missed(now.lines) - missed(then.lines) <= Math.ceil(added * (100 - least) / 100);
}

function ofCoverage({ coverage }: Run, where: string, then: Coverage | undefined, least: number): Partial<Findings> {
  if (!coverage || (coverage.percent ?? least) >= least) return {};
  const low = `Line coverage${where} is ${coverage.percent}%, below the threshold of ${least}%.`;
  const wasLow = then && (then.percent ?? least) < least;
  if (wasLow && keepsUp(coverage, then, least)) {
    return { remarks: [`${low} It was ${then.percent}% before this work, so the stop is not held.`] };
  }
  const lines = [
    wasLow ? `${low} It was ${then.percent}% before, so cover only what this session has added or changed.` : low,
    ...coverage.worst?.length && !wasLow ? [`Most lines that did not run: ${coverage.worst.join(", ")}`] : [],
  ];
  return { failures: [lines.join("\n")] };
}

/** For tests that passed and gave no figure. */
function ofReport({ report }: Run, where: string, began: number): Partial<Findings> {
  if (report?.isFresh) return { failures: [`${report.name}${where} gives no line coverage.`] };
  // One that was lying there before the session is nobody's claim.
  if (report && (report.modified ?? Infinity) >= began) {
    return { failures: [`This run did not write ${report.name}${where}, and a stale report is no pass.`] };
  }
  return {
    remarks: [`The tests${where} wrote no lcov, Istanbul summary or Cobertura report, so coverage was not checked.`],
  };
}

/** Weighs a run against the result from before the session, which `began` then. `where` is such as ` in web`. */
export function blame(
  check: Check,
  run: Run,
  { where, before, began }: { where: string; before?: Result; began: number },
  context: Context,
): Partial<Findings>[] {
  if (run.foundNothing) return check.kind === "test" ? [{ remarks: [`\`${check.run}\` found no tests${where}.`] }] : [];
  const least = context.policy.settings("test-validator").coverage;
  const isUnmeasured = check.kind === "test" && !run.code && run.coverage?.percent === undefined && least > 0;
  return [
    ofCommand(run, `${check.kind} command${where}, \`${check.run}\`,`, before, context),
    isUnmeasured ? ofReport(run, where, began) : ofCoverage(run, where, before?.coverage, least),
  ];
}

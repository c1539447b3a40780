import { isObject, parseObject } from "../../text/json.ts";

/** Where coverage tools usually write. */
export const USUAL_REPORTS = [
  "coverage/coverage-summary.json",
  "coverage/lcov.info",
  "coverage/cobertura-coverage.xml",
  "coverage.xml",
  "cobertura.xml",
  "lcov.info",
  "coverage.lcov",
];

/** The share of lines that ran, in percent, from an lcov, Istanbul summary or Cobertura report; undefined if it gives none. */
export function lineCoverage(report: string): number | undefined {
  const total = parseObject(report)?.total;
  const rate = /<coverage\b[^>]*\bline-rate="([\d.]+)"/.exec(report)?.[1];
  const sum = (pattern: RegExp): number =>
    [...report.matchAll(pattern)].reduce((all, match) => all + Number(match[1] ?? 1), 0);
  const percent = isObject(total) && isObject(total.lines)
    ? Number(total.lines.pct)
    : rate
    ? Number(rate) * 100
    : /^LF:/m.test(report)
    ? 100 * sum(/^LH:(\d+)/gm) / sum(/^LF:(\d+)/gm)
    : 100 * sum(/^DA:\d+,[1-9]/gm) / sum(/^DA:/gm);
  // Rounded down, so that 79.99 is never shown as 80.
  return Number.isFinite(percent) ? Math.floor(percent * 100 + 1e-6) / 100 : undefined;
}

import { isObject, type JsonObject, parseObject } from "../../text/json.ts";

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

/** A file's lines of code, and how many of them ran. */
export interface Lines {
  total: number;
  covered: number;
}

/** Rounded down, so that 79.99 is never shown as 80. */
export function roundedDown(percent: number): number | undefined {
  return Number.isFinite(percent) ? Math.floor(percent * 100 + 1e-6) / 100 : undefined;
}

function linesIn({ lines }: JsonObject): Lines | undefined {
  return isObject(lines) && typeof lines.total === "number"
    ? { total: lines.total, covered: Number(lines.covered) }
    : undefined;
}

/** The lines that an lcov, Istanbul summary or Cobertura report counts, if it does. */
export function lineTotals(report: string): Lines | undefined {
  const summary = parseObject(report)?.total;
  if (isObject(summary)) return linesIn(summary);
  const sum = (pattern: RegExp): number =>
    [...report.matchAll(pattern)].reduce((all, match) => all + Number(match[1] ?? 1), 0);
  return [
    { total: sum(/ lines-valid="(\d+)"/g), covered: sum(/ lines-covered="(\d+)"/g) },
    { total: sum(/^LF:(\d+)/gm), covered: sum(/^LH:(\d+)/gm) },
    { total: sum(/^DA:/gm), covered: sum(/^DA:\d+,[1-9]/gm) },
  ].find(({ total }) => total > 0);
}

/** The share of lines that ran, in percent, from such a report; undefined if it gives none. */
export function lineCoverage(report: string): number | undefined {
  const total = parseObject(report)?.total;
  if (isObject(total) && isObject(total.lines)) return roundedDown(Number(total.lines.pct));
  const [rate, lines] = [/<coverage\b[^>]*\bline-rate="([\d.]+)"/.exec(report)?.[1], lineTotals(report)];
  return rate ? roundedDown(Number(rate) * 100) : lines && roundedDown(100 * lines.covered / lines.total);
}

/** Each file of an Istanbul summary or a Cobertura report, by the name that it has there. */
export function linesByFile(report: string): [name: string, lines: Lines][] {
  const summary = parseObject(report);
  if (summary) {
    return Object.entries(summary).flatMap(([name, file]) => {
      const lines = name !== "total" && isObject(file) && linesIn(file);
      return lines ? [[name, lines]] : [];
    });
  }
  return report.split("<class ").slice(1).map((element) => [
    /filename="([^"]*)"/.exec(element)?.[1].replaceAll("&amp;", "&") ?? "",
    { total: element.match(/<line /g)?.length ?? 0, covered: element.match(/ hits="[1-9]/g)?.length ?? 0 },
  ]);
}

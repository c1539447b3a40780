import { extname, join, resolve } from "@std/path";
import type { Context } from "../../../hook/hook.ts";
import { attempt } from "../../../host/files.ts";
import { alternatives } from "../../../paths/pattern.ts";
import { maskSource } from "../../../source/mask.ts";
import { lineCoverage, type Lines, linesByFile, lineTotals, roundedDown } from "../coverage.ts";
import { PYTHON_CONFIGS } from "../gate-commands.ts";
import { outline } from "../tdd/language.ts";
import { Toolbox } from "../toolbox.ts";
import type { Check } from "./plan.ts";

/** How to have a test runner report on all of a package's sources, and write nothing into the project. */
export interface Measuring {
  flags: string[];
  report: string;
  /** The files to count. Absent if the project says which, and the report's own total holds. */
  sources?: string[];
}

/** Line coverage in percent, and the files with the most lines that did not run. */
export interface Coverage {
  percent: number | undefined;
  lines?: Lines;
  worst?: string[];
}

/** What a report says of the whole. */
export function totalOf(report: string): Coverage {
  return { percent: lineCoverage(report), lines: lineTotals(report) };
}

const VITEST_CONFIGS = alternatives("{vitest,vite}.config.{ts,mts,js,mjs,cts,cjs}");
const JEST_CONFIGS = alternatives("{package.json,jest.config.{ts,mts,js,mjs,cjs,json}}");

function configOf(tools: Toolbox, names: readonly string[]): string {
  return names.map((name) => tools.text(name, tools.folder)).join("\n");
}

/** A few globs that hold the sources: one for each folder at the top. */
function globsFor(sources: readonly string[]): string[] {
  const top = (path: string): string => path.includes("/") ? `${path.split("/")[0]}/**/*` : "*";
  return [...new Set(sources.map((path) => top(path) + extname(path)))];
}

/** A project's first tests are weighed against its coverage without any. */
function evenIfNoTests(script: string): string[] {
  return script.includes("--passWithNoTests") ? [] : ["--passWithNoTests"];
}

function vitest(tools: Toolbox, script: string, sources: string[], scratch: string): Measuring | undefined {
  if (!tools.installed("node_modules/@vitest/coverage-v8", "node_modules/@vitest/coverage-istanbul")) return undefined;
  const config = configOf(tools, VITEST_CONFIGS);
  const says = /coverage\.include/.test(script) || /\bcoverage\s*:[^]*\binclude\b/.test(config);
  const settings = ["enabled", "reportOnFailure", "reporter=json-summary", `reportsDirectory=${scratch}`];
  const include = says ? [] : globsFor(sources).map((glob) => `include=${glob}`);
  const flags = [...settings, ...include].map((setting) => `--coverage.${setting}`).concat(evenIfNoTests(script));
  return { flags, report: `${scratch}/coverage-summary.json`, ...!says && { sources } };
}

function jest(tools: Toolbox, script: string, sources: string[], scratch: string): Measuring {
  const says = (script + configOf(tools, JEST_CONFIGS)).includes("collectCoverageFrom");
  const include = says ? [] : globsFor(sources).map((glob) => `--collectCoverageFrom=${glob}`);
  const flags = ["--coverage", "--coverageReporters=json-summary", `--coverageDirectory=${scratch}`, ...include];
  return {
    flags: flags.concat(evenIfNoTests(script)),
    report: `${scratch}/coverage-summary.json`,
    ...!says && { sources },
  };
}

function pytest(tools: Toolbox, sources: string[], scratch: string): Measuring | undefined {
  const config = configOf(tools, [...PYTHON_CONFIGS, "pytest.ini", ".coveragerc"]);
  const report = `${scratch}/coverage.xml`;
  const flags = [`--cov-report=xml:${report}`];
  if (/--cov\b/.test(config)) return { flags, report };
  if (!/pytest[-_]cov/.test(config) && !tools.own("coverage")) return undefined;
  // With no source named, `--cov` counts whatever is imported, the system's packages too.
  if (/\brun\]\s[^]*^(source|source_pkgs|include) *=/m.test(config)) return { flags: ["--cov", ...flags], report };
  return { flags: ["--cov=.", ...flags], report, sources };
}

/** The way to measure a test command, if it ends in a runner that Belay knows. `sources` are from the package's folder. */
export function measuring(check: Check, context: Context, sources: string[], scratch: string): Measuring | undefined {
  const tools = new Toolbox(context, join(context.place.project, check.folder));
  const script = check.script?.split(/&&|;/).at(-1) ?? "";
  const [pythons, scripts] = [/\.py$/, /\.[cm]?[jt]sx?$/].map((kind) => sources.filter((path) => kind.test(path)));
  if (check.script === "pytest") return pytest(tools, pythons, scratch);
  // Flags go to the end of the script, and one that is given twice is an error.
  if (/\||reportsDirectory|coverageDirectory|\.enabled/.test(script) || check.run.startsWith("deno")) return undefined;
  if (/\bvitest( |$)/.test(script)) return vitest(tools, script, scripts, scratch);
  return /\bjest(\.js)?( |$)/.test(script) ? jest(tools, script, scripts, scratch) : undefined;
}

/** coverage.py passes over a file that is never imported, if its folder has no `__init__.py`. */
function unreported(path: string, { files }: Context): Lines {
  const code = outline(maskSource(attempt(() => files.read(path)) ?? "", path).codeOnly);
  return { total: code.split("\n").filter((line) => /\w/.test(line)).length, covered: 0 };
}

/** What a run that was measured has covered. */
export function coverageOf({ report, sources }: Measuring, folder: string, context: Context): Coverage | undefined {
  const text = context.files.read(report);
  if (!text || !sources) return text ? totalOf(text) : undefined;
  const reported = new Map(linesByFile(text).map(([name, lines]) => [resolve(folder, name), lines]));
  const omits = /^omit *=/m.test(configOf(new Toolbox(context, folder), [...PYTHON_CONFIGS, ".coveragerc"]));
  const counted = sources.flatMap((name) => {
    const path = join(folder, name);
    const lines = reported.get(path) ?? (name.endsWith(".py") && !omits ? unreported(path, context) : undefined);
    return lines ? { name, ...lines, missed: lines.total - lines.covered } : [];
  });
  const sum = (key: keyof Lines): number => counted.reduce((all, file) => all + file[key], 0);
  const worst = counted.filter(({ missed }) => missed).sort((a, b) => b.missed - a.missed).slice(0, 5);
  return {
    percent: sum("total") ? roundedDown(100 * sum("covered") / sum("total")) : 100,
    lines: { total: sum("total"), covered: sum("covered") },
    worst: worst.map(({ name, missed }) => `${name} (${missed})`),
  };
}

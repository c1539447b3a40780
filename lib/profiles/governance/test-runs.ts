import { runsIn } from "../../effects/mod.ts";
import type { Run } from "../../effects/types.ts";
import type { Context } from "../../hook/hook.ts";
import { sourceWrites } from "../../rules/source-writes.ts";
import { sessionPath } from "../../state/folder.ts";
import { readState, updateSession } from "../../state/json-file.ts";
import { words } from "../../text/format.ts";

/** How the session's latest test run ended, and whether the project has been changed since. */
export type TestRun = "passed" | "outdated" | "failed";

const KIND = "test-runs";
const RUNNERS = new Set(
  words("ava bats behave ctest jest mocha nox pest phpunit py.test pytest rspec tox unittest vitest"),
);
// These run tests when one of their first words says so: `go test`, `npm run test:unit`, `make check`.
const DRIVERS = new Set(words(`
  bazel bun bundle cargo composer dart deno dotnet flutter go gradle gradlew just make mise mix mvn mvnw node npm nx
  playwright pnpm python rails rake sbt swift task terraform tofu turbo yarn zig
`));
const TEST_WORD = /^(--test$|(.*:)?(tests?|nextest|unittest|rspec|verify|e2e)([:_-]|$))/;
const TEST_SCRIPT = /^(run[-_])?tests?(\.sh)?$/;
const RUNS_NONE = /^--(collect-only|list|version|no-run|listTests)$/;
// A pipe or `|| true` hides the exit code, but not the summary.
const FAILURES =
  /\b[1-9]\d* (failed|failing|failures?)\b|^(--- )?FAIL(ED)?\b|^(#|ℹ) fail [1-9]|^not ok\b|\bMissing script\b|command not found/m;

function runsTests({ program, family, args }: Run): boolean {
  if (args.some((arg) => RUNS_NONE.test(arg))) return false;
  if (RUNNERS.has(program) || (program !== "test" && TEST_SCRIPT.test(program))) return true;
  if (!(DRIVERS.has(program) || DRIVERS.has(family)) || /^(add|install|i|remove|view|get)$/.test(args[0])) return false;
  return args.slice(0, 4).some((arg) =>
    TEST_WORD.test(arg) || RUNNERS.has(arg) || (arg === "check" && program === "make")
  );
}

/** The session's latest test run, if it has made one. */
export function lastTestRun(context: Context): TestRun | undefined {
  const path = sessionPath(context, KIND, context.event.session);
  return context.files.stat(path) && readState<{ last?: TestRun }>(context.files, path)?.last;
}

function outcomeOf(context: Context): TestRun | undefined {
  const { event, effects } = context;
  if (!runsIn(effects).some(runsTests) || event.inBackground) {
    return sourceWrites(context).length && lastTestRun(context) === "passed" ? "outdated" : undefined;
  }
  const hasFailed = event.name !== "PostToolUse" || event.output().some((text) => FAILURES.test(text.slice(-20_000)));
  return hasFailed ? "failed" : "passed";
}

/** After a call: notes a test run, or the first change after one. Any other call writes nothing. */
export function noteTestRun(context: Context): void {
  const last = outcomeOf(context);
  if (last) updateSession(context, KIND, context.event.session, {}, (state) => Object.assign(state, { last }));
}

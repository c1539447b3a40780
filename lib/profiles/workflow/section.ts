import { join, resolve } from "@std/path";
import type { Context } from "../../hook/hook.ts";
import type { Section } from "../../hook/section.ts";
import { openCircuit } from "./circuit.ts";
import { sessionSpec, specFile } from "./criteria.ts";
import { isAnothers, loopPlace } from "./driver.ts";
import { CCC_FILES, cccPath, cccRoot, pathForAgent, preferencesPath } from "./files.ts";
import { describeGit } from "./git-state.ts";
import { describeLoop, readLoop } from "./state.ts";

const HOUR = 3_600_000;
const INDEX = ".claude/codebase-index.md";

/** Whole hours since a written time, or else since the file last changed. */
function ageInHours(context: Context, written: string | undefined, path: string): number {
  const time = Date.parse(written ?? "") || (context.files.stat(path)?.modified ?? 0);
  return Math.floor((context.now().getTime() - time) / HOUR);
}

function spec(context: Context): string[] {
  const given = sessionSpec(context);
  if (!given) return [];
  const path = specFile(context, given);
  const shown = path === resolve(context.place.cwd, given) ? given : path;
  return [`Active spec: ${shown}${context.files.stat(path) ? "" : " (missing)"}`];
}

function loop(context: Context): string[] {
  const there = loopPlace(context);
  const state = readLoop(there);
  if (!state) return [];
  const age = ageInHours(context, state.lastUpdatedAt, cccPath(there, "state"));
  const leave = "Another session drives this loop, so leave its tasks alone. " +
    `The user can give it to you with \`belay tasks handover ${context.event.session}\`.`;
  return [
    `${describeLoop(state)}.`,
    ...isAnothers(state, context) ? [leave] : [],
    ...age >= 24 ? [`${CCC_FILES.state} is stale: ${age} hours old. Ask the user whether that work still stands.`] : [],
  ];
}

function circuit(context: Context): string[] {
  return openCircuit(context)
    ? ["The circuit breaker is open: writes and commands are denied until a person runs `belay reset circuit`."]
    : [];
}

function index(context: Context): string[] {
  const path = join(cccRoot(context), INDEX);
  const text = context.files.read(path);
  if (text === undefined) return [];
  const age = ageInHours(context, /Generated:\W*(\d{4}-[\dT:Z-]+)/.exec(text.split("\n", 5).join("\n"))?.[1], path);
  return [`${INDEX} is ${age < 24 ? "fresh" : `${Math.floor(age / 24)} days old, and may be out of date`}.`];
}

function progress(context: Context): string[] {
  const there = loopPlace(context);
  const text = context.files.read(cccPath(there, "progress"));
  if (text === undefined) return [];
  const current = text.split(/^## /m).filter((part) => /^(Current Task|Blocked)/.test(part)).map((part) =>
    part.trim().replace(/\s*\n\s*/g, " ").slice(0, 400)
  );
  return [`${pathForAgent(there, CCC_FILES.progress)} has the notes so far.`, ...current];
}

/** Git, the spec, the loop and its progress. */
export const WORKFLOW_SECTION: Section = {
  profile: "workflow",
  title: "Workflow",
  inUse: (context) =>
    !!(context.env.CCC_SPEC_PATH || context.files.stat(cccPath(context, "state")) ||
      context.files.stat(preferencesPath(context))),
  parts: [async (context) => [await describeGit(context)], spec, loop, circuit, index, progress],
};

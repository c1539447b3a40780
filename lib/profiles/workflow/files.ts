import { join, resolve } from "@std/path";
import { setIgnored } from "../../git/ignore.ts";
import { findRepository } from "../../git/repository.ts";
import { attempt } from "../../host/files.ts";
import { checkoutOf } from "../../place/checkout.ts";
import type { Surroundings } from "../../place/place.ts";
import { localDate } from "../../text/format.ts";
import { type JsonObject, prettyJson } from "../../text/json.ts";
import { inMain } from "./checkouts.ts";

/** CCC's files, in the project's root. */
export const CCC_FILES = {
  state: ".ccc-state.json",
  preferences: ".ccc-preferences.yaml",
  circuit: ".ccc-circuit-breaker.json",
  team: ".ccc-agent-teams.json",
  teamLog: ".ccc-agent-teams-log.jsonl",
  cache: ".ccc-conformance-cache.json",
  queue: ".ccc-conformance-queue.jsonl",
  report: ".ccc-conformance-report.json",
  progress: ".ccc-progress.md",
  agents: ".ccc-agents.md",
} as const;

const UNTRACKED = [
  ".ccc-state.json",
  ".ccc-circuit-breaker.json",
  ".ccc-agent-teams*",
  ".ccc-conformance-*",
  ".ccc-progress*.md",
  "**/.claude/logs/",
];

/** The folder of CCC's files: the root of the checkout. */
export function cccRoot({ env, files, place }: Surroundings): string {
  const given = env.CCC_PROJECT_ROOT || env.SDD_PROJECT_ROOT;
  if (given) return resolve(place.project, given);
  const root = checkoutOf(files, place.project)?.root;
  return root && root !== place.home ? root : place.project;
}

/** The path of one of CCC's files. */
export function cccPath(where: Surroundings, file: keyof typeof CCC_FILES): string {
  return join(cccRoot(where), CCC_FILES[file]);
}

/** A path from CCC's folder, as an agent must write it in the folder where it is. */
export function pathForAgent(where: Surroundings, path: string): string {
  const root = cccRoot(where);
  return root === where.place.cwd ? path : resolve(root, path);
}

/** The preferences file: the checkout's, or the main checkout's if it has none. */
export function preferencesPath(where: Surroundings): string {
  const own = cccPath(where, "preferences");
  return where.files.stat(own) ? own : cccPath(inMain(where), "preferences");
}

/** The folder of the tool logs, which the repository's checkouts share. */
export function logFolder(where: Surroundings): string {
  return resolve(cccRoot(inMain(where)), where.env.SDD_LOG_DIR || ".claude/logs");
}

/** The tool log of a day. */
export function toolLogPath(where: Surroundings, day: Date): string {
  return join(logFolder(where), `tool-log-${localDate(day).replaceAll("-", "")}.jsonl`);
}

/** Lists the state files in git's own exclude file, so that the user's .gitignore is left alone. */
export function keepOutOfGit(where: Surroundings): void {
  const repository = findRepository(where.files, cccRoot(where));
  if (repository) attempt(() => setIgnored(where.files, join(repository.commonDir, "info/exclude"), UNTRACKED));
}

/** Replaces a state file atomically. */
export function saveJson(where: Surroundings, path: string, value: object): void {
  keepOutOfGit(where);
  where.files.write(path, prettyJson(value));
}

/** Adds a line to a log. One append is one write, so lines from parallel hooks do not mix. */
export function appendLine(where: Surroundings, path: string, entry: JsonObject): void {
  if (!where.files.stat(path)) keepOutOfGit(where);
  where.files.append(path, `${JSON.stringify(entry)}\n`);
}

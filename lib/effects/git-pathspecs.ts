import { resolve } from "@std/path";
import type { Env } from "../env.ts";
import { select, type Selection } from "../git/pathspec-match.ts";
import { parsePathspec, type Pathspec, type PathspecMode } from "../git/pathspec.ts";
import { attempt, type Files } from "../host/files.ts";
import { gitFolder } from "./git-run.ts";
import type { Run } from "./types.ts";
import { isKnown, unknownValue } from "./unknown.ts";

const MODES: PathspecMode[] = ["literal", "glob", "noglob", "icase"];
/** Without a path to start from, these keep to the current folder. The others take the whole checkout. */
const STAY_IN_FOLDER = ["clean", "rm"];
const LARGEST_LIST = 64 * 1024;

/** The setting of a mode: by the last option before the subcommand, or else by its variable. */
function settingOf(mode: PathspecMode, { args, line, env: own }: Run, env: Env): string {
  const [on, off] = [`--${mode}-pathspecs`, `--no-${mode}-pathspecs`];
  const option = args.slice(0, line.positions[0]).findLast((arg) => arg === on || arg === off);
  const variable = `GIT_${mode.toUpperCase()}_PATHSPECS`;
  return option ? String(option === on) : own[variable] ?? env[variable] ?? "";
}

/** The pathspecs of `--pathspec-from-file`. An unknown one stands for a list or a quoted line that is not read. */
function listedIn(list: string, run: Run, files: Files | undefined): string[] {
  const path = resolve(gitFolder(run), list);
  const text = list === "-" ? run.stdin : attempt(() => files?.read(path, LARGEST_LIST));
  if (!text || !isKnown(text)) return [unknownValue()];
  if (run.line.has("--pathspec-file-nul")) return text.split("\0").filter(Boolean);
  return text.split(/\r?\n/).filter(Boolean).map((line) => line[0] === '"' ? unknownValue() : line);
}

/** A word that is not known in full gets magic that cannot be judged. */
function pathspecOf(word: string, modes: readonly PathspecMode[]): Pathspec {
  const spec = parsePathspec(word, modes);
  if (!isKnown(word)) spec.magic.add("unknown");
  return spec;
}

/**
 * The files that a run of git names by these pathspecs, in the checkout at `root`. `files` is the disk as that run
 * will find it; without it, a file that lists pathspecs may name anything.
 */
export function selectedBy(run: Run, specs: readonly string[], root: string, env: Env, files?: Files): Selection {
  const folder = gitFolder(run);
  const list = run.line.value("--pathspec-from-file");
  const modes = MODES.filter((mode) => !/^(0*|false|no|off)$/i.test(settingOf(mode, run, env)));
  const given = list === undefined ? specs : [...specs, ...listedIn(list, run, files)];
  const words = modes.every((mode) => isKnown(settingOf(mode, run, env))) ? given : [unknownValue()];
  const fallback = STAY_IN_FOLDER.includes(run.line.operands[0]) ? folder : root;
  return select(words.map((word) => pathspecOf(word, modes)), folder, root, fallback);
}

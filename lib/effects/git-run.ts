import { resolve } from "@std/path";
import { type GitConfig, possibleGitConfigs } from "../git/config.ts";
import { type GitSurroundings, inlineSetting, withSettings } from "../git/config-sources.ts";
import type { Setting } from "../git/config-syntax.ts";
import { findRepository, isBareRepository, type Repository } from "../git/repository.ts";
import type { Env } from "../env.ts";
import type { Files } from "../host/files.ts";
import type { Surroundings } from "../place/place.ts";
import type { Effect, Run } from "./types.ts";
import { isKnown, startsUnknown, unknownValue } from "./unknown.ts";

/** A call's effects, as far as they are known yet, and what it is read against. */
export interface CallContext extends Surroundings {
  effects: readonly Effect[];
}

/** The arguments before git's subcommand. */
export function globalArguments(run: Run): string[] {
  return run.args.slice(0, run.line.positions[0]);
}

/** The folder that a run of git works in. */
export function gitFolder(run: Run): string {
  const globals = globalArguments(run);
  const moves = globals.flatMap((arg, index) =>
    arg === "-C" ? globals[index + 1] ?? [] : arg.startsWith("-C") ? arg.slice(2) : []
  );
  return resolve(run.cwd, ...moves);
}

/** The git folder that a run names, if it does. */
export function namedGitDir(run: Run): string | undefined {
  return run.line.value("--git-dir") ?? run.env.GIT_DIR;
}

/** The repository that a run of git works on, if it is on this machine. */
export function repositoryOf(run: Run, files: Files): Repository | undefined {
  const folder = gitFolder(run);
  if (run.remote || !isKnown(folder)) return undefined;
  return findRepository(files, folder, namedGitDir(run) ?? (isBareRepository(files, folder) ? "." : undefined));
}

/** The settings of a run's `-c` and `--config-env`. */
function optionSettings(run: Run, env: Env): Setting[] {
  const globals = globalArguments(run).flatMap((arg) => /^(--config-env)=(.*)/s.exec(arg)?.slice(1) ?? arg);
  return globals.flatMap((arg, index) => {
    const option = globals[index - 1];
    if (option !== "-c" && option !== "--config-env") return [];
    const { key, value } = inlineSetting(arg);
    return { key, value: option === "-c" ? value : run.env[value ?? ""] ?? env[value ?? ""] ?? unknownValue() };
  });
}

/** The variables that a run sets for git and what git starts. They hold the settings of its options too. */
export function gitVariables(run: Run, env: Env): Record<string, string> {
  const variables = withSettings({ ...run.env }, optionSettings(run, env));
  for (const name of ["GIT_CONFIG_GLOBAL", "GIT_CONFIG_SYSTEM", "XDG_CONFIG_HOME", "HOME"]) {
    // Where a path is not known, the usual files are the best guess.
    if (startsUnknown(variables[name] ?? "")) delete variables[name];
    else if (variables[name]) variables[name] = resolve(gitFolder(run), variables[name]);
  }
  return variables;
}

/** The disk and all the variables, as a run of git sees them. */
export function gitSurroundings(run: Run, { files, env }: GitSurroundings): GitSurroundings {
  return { files, env: { ...env, ...gitVariables(run, env) } };
}

const configsInCall = new WeakMap<readonly Effect[], Map<string, GitConfig[]>>();

/** The configs that a run of git may see: one, unless Belay cannot tell whether an include holds. */
export function configsOf(run: Run, context: CallContext): GitConfig[] {
  const { files, env, effects } = context;
  const known = configsInCall.get(effects) ?? new Map<string, GitConfig[]>();
  const key = JSON.stringify([run.remote, gitFolder(run), namedGitDir(run), gitVariables(run, env)]);
  const configs = known.get(key) ?? possibleGitConfigs(gitSurroundings(run, context), repositoryOf(run, files));
  configsInCall.set(effects, known.set(key, configs));
  return configs;
}

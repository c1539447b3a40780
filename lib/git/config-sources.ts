import { resolve } from "@std/path";
import type { Env } from "../env.ts";
import type { Files } from "../host/files.ts";
import { which } from "../host/which.ts";
import { isTrue, normalKey, type Setting, splitWords } from "./config-syntax.ts";
import { formatOf, type GitFolders } from "./format.ts";

/** The disk, and the variables that git would see. */
export interface GitSurroundings {
  files: Files;
  env: Env;
}

const PARAMETER = /((?:'[^']*'|\\['!])+)(?:(=)((?:'[^']*'|\\['!])*))?/g;

/** A path from the config, with a leading `~` expanded. */
export function expandHome(path: string, env: Env): string {
  return path.replace(/^~(?=\/|$)/, () => env.HOME || "/nonexistent");
}

/** One of git's files in the user's XDG folder. */
export function xdgPath(name: string, env: Env): string {
  return `${env.XDG_CONFIG_HOME || expandHome("~/.config", env)}/git/${name}`;
}

/** A git that is installed outside /usr, as Homebrew's and conda's are, has its system config under its own prefix. */
function systemPath(where: GitSurroundings): string {
  const program = which(where, "git");
  const own = program && resolve(program, "../../etc/gitconfig");
  return own && where.files.stat(own) ? own : "/etc/gitconfig";
}

/** The config files that git reads, weakest first. They need not exist. */
export function configPaths(where: GitSurroundings, repository: GitFolders | undefined): string[] {
  const { env, files } = where;
  const paths = isTrue(env.GIT_CONFIG_NOSYSTEM) ? [] : [env.GIT_CONFIG_SYSTEM ?? systemPath(where)];
  if (env.GIT_CONFIG_GLOBAL !== undefined) paths.push(env.GIT_CONFIG_GLOBAL);
  else paths.push(xdgPath("config", env), expandHome("~/.gitconfig", env));
  if (repository) paths.push(`${repository.commonDir}/config`);
  if (repository && formatOf(files, repository).hasWorktreeConfig) paths.push(`${repository.gitDir}/config.worktree`);
  return paths.filter(Boolean);
}

/** The setting in `name=value` or `name`, as `git -c` takes it. */
export function inlineSetting(text: string): Setting {
  const [key, value = null] = text.split(/=(.*)/s);
  return { key: normalKey(key), value };
}

/** The settings in git's variables, which outrank every file. */
export function settingsInEnv(env: Env): Setting[] {
  const settings: Setting[] = [];
  for (let index = 0; index < Number(env.GIT_CONFIG_COUNT); index++) {
    const [key, value] = [env[`GIT_CONFIG_KEY_${index}`], env[`GIT_CONFIG_VALUE_${index}`]];
    if (key === undefined || value === undefined) break;
    settings.push({ key: normalKey(key), value });
  }
  for (const [, quotedKey, equals, quotedValue] of env.GIT_CONFIG_PARAMETERS?.matchAll(PARAMETER) ?? []) {
    const [key] = splitWords(quotedKey);
    settings.push(equals ? { key: normalKey(key), value: splitWords(quotedValue)[0] ?? null } : inlineSetting(key));
  }
  return settings;
}

/** The variables with more settings, in the form in which git hands `-c` on to the programs that it starts. */
export function withSettings(env: Record<string, string>, settings: readonly Setting[]): Record<string, string> {
  if (!settings.length) return env;
  const quote = (text: string | null): string => text === null ? "" : `'${text.replaceAll("'", "'\\''")}'`;
  const added = settings.map(({ key, value }) => `${quote(key)}=${quote(value)}`);
  return { ...env, GIT_CONFIG_PARAMETERS: [env.GIT_CONFIG_PARAMETERS, ...added].filter(Boolean).join(" ") };
}

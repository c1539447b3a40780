import { dirname } from "@std/path";
import { attempt } from "../host/files.ts";
import { conditionHolds } from "./config-conditions.ts";
import { configPaths, expandHome, type GitSurroundings, settingsInEnv } from "./config-sources.ts";
import { isTrue, normalKey, parseConfig, type Setting } from "./config-syntax.ts";
import type { Repository } from "./repository.ts";

/** Git's own limit. */
const INCLUDE_DEPTH = 10;
/** Files that each include the next several times would multiply. */
const MOST_FILES = 500;
const INCLUDE = /^include(?:if\.(.*))?\.path$/s;

/** Git's config, from all its sources. */
export class GitConfig {
  constructor(
    /** Weakest first, as `git config --list` gives them. */
    readonly settings: readonly Setting[],
    /** What Belay could not make sense of, in words. */
    readonly unknown: readonly string[],
  ) {}

  /** Every value of a key that may have several. */
  all(key: string): string[] {
    return this.#named(key).flatMap(({ value }) => value ?? []);
  }

  /** The value that holds. */
  get(key: string): string | undefined {
    return this.all(key).at(-1);
  }

  isTrue(key: string): boolean {
    return isTrue(this.#named(key).at(-1)?.value);
  }

  #named(key: string): Setting[] {
    const wanted = normalKey(key);
    return this.settings.filter((setting) => setting.key === wanted);
  }
}

function collect(
  where: GitSurroundings,
  repository: Repository | undefined,
  { remoteUrls, includesUnknown }: { remoteUrls(): readonly string[]; includesUnknown: boolean },
): GitConfig {
  const { files, env } = where;
  const settings: Setting[] = [];
  const unknown = new Set<string>();
  let filesLeft = MOST_FILES;

  function add(setting: Setting, file: string | undefined, depth: number): void {
    settings.push(setting);
    const [isInclude, condition] = INCLUDE.exec(setting.key) ?? [];
    if (!isInclude || !setting.value) return;
    const holds = condition === undefined || conditionHolds(condition, { files, env, repository, file, remoteUrls });
    if (holds === undefined) unknown.add(`the condition "${condition}" in ${file ?? "git's variables"}`);
    if (!(holds ?? includesUnknown)) return;
    const path = expandHome(setting.value, env);
    if (/^(~|%\(prefix\))/.test(path)) unknown.add(`the included path "${path}"`);
    else if (path[0] === "/") addFile(path, depth + 1);
    else if (file) addFile(`${dirname(file)}/${path}`, depth + 1);
  }

  function addFile(path: string, depth: number): void {
    if (depth > INCLUDE_DEPTH || (depth && filesLeft-- <= 0)) return void unknown.add(`too many includes, at ${path}`);
    const parsed = parseConfig(attempt(() => files.read(path)) ?? "");
    if (parsed.badLine) unknown.add(`line ${parsed.badLine} of ${path}`);
    for (const setting of parsed.settings) add(setting, path, depth);
  }

  for (const path of configPaths(where, repository)) addFile(path, 0);
  for (const setting of settingsInEnv(env)) add(setting, undefined, 0);
  return new GitConfig(settings, [...unknown]);
}

/**
 * The config that git would see, read from its files: guards cannot run git. An `includeIf` of an unknown kind does not
 * hold, as in git, unless `includesUnknown` is set.
 */
export function readGitConfig(
  where: GitSurroundings,
  repository: Repository | undefined,
  includesUnknown = false,
): GitConfig {
  let urls: string[] | undefined;
  // A remote counts wherever it stands, even after the condition that asks for it.
  const remoteUrls = (): string[] =>
    urls ??= collect(where, repository, { remoteUrls: () => [], includesUnknown }).settings
      .flatMap(({ key, value }) => /^remote\..+\.url$/.test(key) && value ? value : []);
  return collect(where, repository, { remoteUrls, includesUnknown });
}

/** The configs that git may see: a newer git may know a condition that Belay does not. */
export function possibleGitConfigs(where: GitSurroundings, repository: Repository | undefined): GitConfig[] {
  const config = readGitConfig(where, repository);
  return config.unknown.length ? [config, readGitConfig(where, repository, true)] : [config];
}

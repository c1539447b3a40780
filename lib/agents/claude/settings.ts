import type { Env } from "../../env.ts";
import { attempt, type Files } from "../../host/files.ts";
import type { Surroundings } from "../../place/place.ts";
import { messageOf } from "../../text/format.ts";
import { isObject, type JsonObject, objectsIn } from "../../text/json.ts";

/** Reads a settings file, however it was saved. A missing or empty one is `{}`; one that does not parse throws. */
export function readSettings(files: Files, path: string): JsonObject {
  let settings: unknown;
  try {
    settings = JSON.parse(files.read(path)?.trim() || "{}");
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw new Error(`${path} cannot be read: ${messageOf(error)}`);
    const where = / \(line \d+ column \d+\)/.exec(error.message)?.[0] ?? "";
    throw new Error(`${path} is not valid JSON${where}`);
  }
  if (!isObject(settings)) throw new Error(`${path} does not hold a JSON object`);
  if (settings.hooks !== undefined && !isObject(settings.hooks)) throw new Error(`${path}: "hooks" is not an object`);
  return settings;
}

/** Writes settings as plain UTF-8, which is all that the client reads, in the indentation that the file had. */
export function writeSettings(files: Files, path: string, settings: JsonObject): void {
  const before = files.read(path) ?? "\n";
  const indent = /^[ \t]+(?=")/m.exec(before)?.[0] ?? 2;
  files.write(path, JSON.stringify(settings, null, indent) + (before.trim() && !before.endsWith("\n") ? "" : "\n"));
}

/** Where an administrator's settings for the client lie. */
export const MANAGED_SETTINGS = Deno.build.os === "darwin"
  ? "/Library/Application Support/ClaudeCode/managed-settings.json"
  : "/etc/claude-code/managed-settings.json";

/** The client's folders, for the project and the user. One that is a symlink is given under both its names. */
export function claudeFolders({ place, env, files }: Surroundings): string[] {
  const folders = [`${place.project}/.claude`, env.CLAUDE_CONFIG_DIR || `${place.home}/.claude`];
  return [...new Set([...folders, ...folders.flatMap((folder) => files.realPath(folder) ?? [])])];
}

/** The settings files that one of those folders may hold. */
export function settingsIn(folder: string): string[] {
  return [`${folder}/settings.json`, `${folder}/settings.local.json`];
}

/** The `env` of the user's, the project's and the managed settings, each over the one before. */
export function configuredEnv(where: Surroundings): Env {
  const { place, env, files } = where;
  const user = `${env.CLAUDE_CONFIG_DIR || `${place.home}/.claude`}/settings.json`;
  const entries = [user, ...settingsIn(`${place.project}/.claude`), MANAGED_SETTINGS]
    .flatMap((path) => files.stat(path) ? objectsIn([attempt(() => readSettings(files, path).env)]) : [])
    .flatMap(Object.entries);
  return Object.fromEntries(entries.map(([name, value]) => [name, String(value)]));
}

/** The handlers that settings wire to an event. */
export function handlersOf(settings: JsonObject, event: string): JsonObject[] {
  return objectsIn(isObject(settings.hooks) ? settings.hooks[event] : []).flatMap((group) => objectsIn(group.hooks));
}

const KINDS: Readonly<Record<string, string>> = {
  disableAllHooks: "boolean",
  includeCoAuthoredBy: "boolean",
  enableAllProjectMcpServers: "boolean",
  cleanupPeriodDays: "number",
  model: "string",
  apiKeyHelper: "string",
  outputStyle: "string",
  env: "object",
  permissions: "object",
};

const NEEDS: Readonly<Record<string, string>> = {
  command: "command",
  http: "url",
  prompt: "prompt",
  agent: "prompt",
  mcp_tool: "tool",
};

/** Faults for which the client drops the whole file without a word, and Belay's hooks with it. */
export function fatalFaults(settings: JsonObject): string[] {
  const faults = Object.entries(KINDS)
    .filter(([key, kind]) => key in settings && (Array.isArray(settings[key]) || kind !== typeof settings[key]))
    .map(([key, kind]) => `"${key}" must be ${kind === "object" ? "an" : "a"} ${kind}`);
  for (const tier of ["allow", "ask", "deny"]) {
    const rules = isObject(settings.permissions) ? settings.permissions[tier] : undefined;
    if (rules !== undefined && !Array.isArray(rules)) faults.push(`"permissions.${tier}" must be a list`);
  }
  const groups = isObject(settings.hooks) ? settings.hooks.PreToolUse ?? [] : [];
  const isGroup = (group: unknown): boolean =>
    isObject(group) && Array.isArray(group.hooks) && group.hooks.every(isObject) &&
    typeof (group.matcher ?? "") === "string";
  if (!Array.isArray(groups) || !groups.every(isGroup)) {
    faults.push('each "hooks.PreToolUse" entry must be an object with a "hooks" list of objects');
  }
  for (const handler of handlersOf(settings, "PreToolUse")) {
    const { type, timeout = 1 } = handler;
    if (typeof handler[NEEDS[String(type)]] !== "string") {
      faults.push(`a PreToolUse hook of type ${JSON.stringify(type)} is incomplete or unknown`);
    }
    if (typeof timeout !== "number" || timeout <= 0) {
      faults.push(`a PreToolUse hook's "timeout" must be a number of seconds, not ${JSON.stringify(timeout)}`);
    }
  }
  return faults;
}

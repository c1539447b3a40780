import type { Env } from "../../env.ts";
import { attempt, type Files } from "../../host/files.ts";
import type { Surroundings } from "../../place/place.ts";
import { messageOf } from "../../text/format.ts";
import { isObject, type JsonObject, objectsIn } from "../../text/json.ts";

const SLIPS: readonly (readonly [RegExp, string])[] = [
  [/,(?=\s*[}\]])/, "a comma with nothing after it"],
  [/\/[/*]/, "a comment"],
  [/```/, "a Markdown fence"],
  [/['“”]/, "a quote that is not a plain double one"],
  [/\b(?!(true|false|null)\b)[A-Za-z]/, "a word without quotes"],
];

/** Where a text stops being JSON. The parser points past a trailing comma, often at the next line, or nowhere. */
function syntaxFault(text: string, error: SyntaxError): string {
  const lineAt = (offset: number): number => text.slice(0, offset).split("\n").length;
  const failed = Number(/at position (\d+)/.exec(error.message)?.[1] ?? Infinity);
  const bare = text.replace(/"(?:[^"\\\n]|\\.)*"/g, (string) => "0".repeat(string.length));
  const [slip] = SLIPS.map(([pattern, name]) => ({ at: bare.search(pattern), name }))
    .filter(({ at }) => at >= 0 && at <= failed).sort((a, b) => a.at - b.at);
  if (slip) return ` (line ${lineAt(slip.at)}: ${slip.name})`;
  return failed < Infinity ? ` (line ${lineAt(failed)})` : "";
}

/** Reads a settings file, however it was saved. A missing or empty one is `{}`; one that does not parse throws. */
export function readSettings(files: Files, path: string): JsonObject {
  let [settings, text]: [unknown, string] = [{}, ""];
  try {
    text = files.read(path) ?? "";
    if (text.trim()) settings = JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw new Error(`${path} cannot be read: ${messageOf(error)}`);
    throw new Error(`${path} is not valid JSON${syntaxFault(text, error)}`);
  }
  if (!isObject(settings)) throw new Error(`${path} does not hold a JSON object`);
  if (settings.hooks !== undefined && !isObject(settings.hooks)) throw new Error(`${path}: "hooks" is not an object`);
  return settings;
}

/** Where an administrator's settings for the client lie. */
export const MANAGED_SETTINGS = Deno.build.os === "darwin"
  ? "/Library/Application Support/ClaudeCode/managed-settings.json"
  : "/etc/claude-code/managed-settings.json";

/** The client's folder for the user. */
export function userFolder({ place, env }: Surroundings): string {
  return env.CLAUDE_CONFIG_DIR || `${place.home}/.claude`;
}

/** The client's folders, for the project and the user. One that is a symlink is given under both its names. */
export function claudeFolders(where: Surroundings): string[] {
  const { place, env, files } = where;
  const roots = [place.project, place.repository, env.CLAUDE_PROJECT_DIR || place.project];
  const folders = [...new Set([...roots.map((root) => `${root}/.claude`), userFolder(where)])];
  return [...new Set([...folders, ...folders.flatMap((folder) => files.realPath(folder) ?? [])])];
}

/** The settings files that one of those folders may hold. */
export function settingsIn(folder: string): string[] {
  return [`${folder}/settings.json`, `${folder}/settings.local.json`];
}

/** The `env` of the user's, the project's and the managed settings, each over the one before. */
export function configuredEnv(where: Surroundings): Env {
  const { place, files } = where;
  const entries = [`${userFolder(where)}/settings.json`, ...settingsIn(`${place.project}/.claude`), MANAGED_SETTINGS]
    .flatMap((path) => files.stat(path) ? objectsIn([attempt(() => readSettings(files, path).env)]) : [])
    .flatMap(Object.entries);
  return Object.fromEntries(entries.map(([name, value]) => [name, String(value)]));
}

/** The handlers that settings wire to an event. */
export function handlersOf(settings: JsonObject, event: string): JsonObject[] {
  return objectsIn(isObject(settings.hooks) ? settings.hooks[event] : []).flatMap((group) => objectsIn(group.hooks));
}

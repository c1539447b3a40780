import { dirname } from "@std/path";
import { isWithin } from "../../paths/pattern.ts";
import type { Surroundings } from "../../place/place.ts";
import { type JsonObject, textsIn } from "../../text/json.ts";
import { failingClosed, TIMEOUTS } from "../shared/commands.ts";
import type { ClientSetup, Level, Obstacle } from "../shared/setup.ts";
import { commandIn, hooksPart, settingsAt } from "../shared/json-parts.ts";
import { objectOf } from "../shared/payload.ts";
import { EVENTS } from "./event.ts";
import { geminiHome, trustFile, wiringFiles } from "./places.ts";

const HOOK_NAME = "belay";

/** Gemini fills in `$NAME` wherever its settings hold it, quoted or not. Each is in single quotes, and is parted there. */
function unexpandable(command: string): string {
  return command.replace(/\$(?=[\w{])/g, () => "$''");
}

/** The settings files of a session that starts here, strongest first. Only that very folder's count. */
function layersOf(where: Surroundings): [path: string, settings: JsonObject][] {
  const { managed, user } = wiringFiles(where);
  return [managed, `${where.place.cwd}/.gemini/settings.json`, user].map((
    path,
  ) => [path, settingsAt(where.files, path)]);
}

function isTrusted(where: Surroundings): boolean {
  const { env, files, place } = where;
  const [managed, , user] = layersOf(where).map(([, { security }]) => objectOf(objectOf(security).folderTrust).enabled);
  if (env.GEMINI_CLI_TRUST_WORKSPACE === "true" || (managed ?? user) === false) return true;
  const [nearest] = Object.entries(settingsAt(files, trustFile(where)))
    .filter(([path, trust]) => {
      const folder = trust === "TRUST_PARENT" ? dirname(path) : path;
      return isWithin(place.cwd, files.realPath(folder) ?? folder);
    })
    .sort(([a], [b]) => b.length - a.length);
  return !!nearest && nearest[1] !== "DO_NOT_TRUST";
}

function obstacles(where: Surroundings, level: Level): Obstacle[] {
  if (level === "project" && where.place.cwd !== where.place.project) {
    return [{ detail: "a session in a subfolder loads no project settings", fix: "Run: belay init --agent gemini" }];
  }
  if (!isTrusted(where)) {
    return [{ detail: "this folder is not trusted", fix: "Start `gemini` here, and trust the folder." }];
  }
  const configs = layersOf(where).map(([path, { hooksConfig }]) => ({ path, config: objectOf(hooksConfig) }));
  const deciding = configs.find(({ config }) => config.enabled !== undefined);
  return configs
    .filter((one) => (one === deciding && !one.config.enabled) || textsIn(one.config.disabled).includes(HOOK_NAME))
    .map(({ path }) => ({ detail: `${path} switches Belay's hooks off`, fix: "Remove that from its hooksConfig." }));
}

/** Wires Gemini CLI. */
export const SETUP: ClientSetup = {
  name: "gemini",
  title: "Gemini CLI",
  signs: (where) => ["gemini", geminiHome(where), `${where.place.project}/.gemini`],
  files: wiringFiles,
  parts: (where, level, wire) => [
    hooksPart(wiringFiles(where)[level], EVENTS, (event) => {
      const command = unexpandable(wire(event));
      const handler = event === "PreToolUse"
        ? { command: failingClosed(command), timeout: 1000 * TIMEOUTS.before }
        : { command, timeout: 1000 * TIMEOUTS.other };
      return { hooks: [{ type: "command", name: HOOK_NAME, ...handler }] };
    }),
  ],
  guardIn: (text) => commandIn(text, "BeforeTool"),
  obstacles,
  payloadFor: (command, cwd, session_id) => ({
    hook_event_name: "BeforeTool",
    session_id,
    cwd,
    tool_name: "run_shell_command",
    tool_input: { command },
  }),
};

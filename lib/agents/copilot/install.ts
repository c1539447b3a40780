import { isWithin } from "../../paths/pattern.ts";
import type { Surroundings } from "../../place/place.ts";
import { textsIn } from "../../text/json.ts";
import { failingClosed, TIMEOUTS } from "../shared/commands.ts";
import type { ClientSetup, Level, Obstacle } from "../shared/setup.ts";
import { commandIn, hooksPart, settingsAt } from "../shared/json-parts.ts";
import { EVENTS } from "./event.ts";
import { copilotHome, switchFiles, wiringFiles } from "./places.ts";

/** Copilot drops standard error, so the cause of a failure is made into a denial. */
function guard(command: string): string {
  const asJsonText = String.raw`$(printf %s "$why" | tr '\001-\037\042\134' '[ *]')`;
  const denial = `printf '{"permissionDecision":"deny","permissionDecisionReason":"%s"}' "${asJsonText}"`;
  return `{ why=$({ ${failingClosed(command)}; } 2>&1 >&3 3>&-); } 3>&1 || { ${denial}; exit 2; }`;
}

function isTrusted(where: Surroundings): boolean {
  const { env, files, place } = where;
  const folders = textsIn(settingsAt(files, `${copilotHome(where)}/config.json`).trustedFolders);
  return env.COPILOT_ALLOW_ALL === "true" ||
    folders.some((path) => isWithin(place.project, files.realPath(path) ?? path));
}

function obstacles(where: Surroundings, level: Level): Obstacle[] {
  if (level === "managed") return [];
  if (level === "project" && !isTrusted(where)) {
    return [{
      detail: "this folder is not trusted",
      fix: "Start `copilot` in the project's root, and have it remember the folder as trusted.",
    }];
  }
  return [...switchFiles(where), wiringFiles(where)[level]]
    .filter((path) => settingsAt(where.files, path).disableAllHooks === true)
    .map((path) => ({ detail: `${path} sets disableAllHooks`, fix: "Remove that key." }));
}

/** Wires Copilot CLI. */
export const SETUP: ClientSetup = {
  name: "copilot",
  title: "Copilot CLI",
  signs: (where) => ["copilot", copilotHome(where)],
  files: wiringFiles,
  parts: (where, level, wire) => [{
    ...hooksPart(
      wiringFiles(where)[level],
      EVENTS,
      (event) =>
        event === "PreToolUse"
          ? { type: "command", bash: guard(wire(event)), timeoutSec: TIMEOUTS.before }
          : { type: "command", bash: wire(event), timeoutSec: TIMEOUTS.other },
    ),
    base: { version: 1 },
  }],
  guardIn: (text) => commandIn(text, "PreToolUse"),
  obstacles,
  payloadFor: (command, cwd, sessionId) => ({ sessionId, cwd, toolName: "bash", toolArgs: { command } }),
};

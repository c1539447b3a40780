import type { Client } from "../../event/client.ts";
import type { HookEvent } from "../../event/event.ts";
import { attempt } from "../../host/files.ts";
import { RELAY } from "../../place/layout.ts";
import type { Surroundings } from "../../place/place.ts";
import { toReply } from "./answer.ts";
import { readEvent } from "./event.ts";
import { declaresHooks } from "./extensions.ts";
import { firstReleaseHooksIn } from "./first-release.ts";
import { TRANSCRIPTS } from "./past.ts";
import {
  claudeFolders,
  configuredEnv,
  handlersOf,
  MANAGED_SETTINGS,
  readSettings,
  settingsIn,
  userFolder,
} from "./settings.ts";

function firstReleaseHooks(event: HookEvent, where: Surroundings): string[] {
  const { files, place } = where;
  // Later versions put a link there, or a relay beside their copy.
  const folders = [`${event.start ?? place.cwd}/.claude`, userFolder(where)].filter((folder) =>
    files.raw.inode(`${folder}/hooks/belay`)?.kind === "file" && !files.stat(`${folder}/hooks/${RELAY}`)
  );
  if (!folders.length) return [];
  return folders.flatMap((folder) => firstReleaseHooksIn(files, folder, event));
}

/** Claude Code. */
export const CLAUDE: Client = {
  name: "claude",
  sent: () => true,
  readEvent,
  reply: (event, answer, payload) => toReply(event?.name, answer, payload),
  sessionStart: (env) => env.CLAUDE_PROJECT_DIR || undefined,
  transcripts: TRANSCRIPTS,
  homes: claudeFolders,
  configuredEnv,
  declaresHooks,
  firstReleaseHooks,
  wiringPaths: (where) => [
    ...claudeFolders(where).flatMap(settingsIn),
    MANAGED_SETTINGS,
    ...where.env.CLAUDE_PLUGIN_ROOT ? [where.env.CLAUDE_PLUGIN_ROOT] : [],
  ],
  wires: (hook, event, where) =>
    claudeFolders(where).flatMap(settingsIn)
      .flatMap((path) => handlersOf(attempt(() => readSettings(where.files, path)) ?? {}, event))
      .some(({ command }) => String(command).includes(hook)),
};

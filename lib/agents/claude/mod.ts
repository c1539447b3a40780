import type { Client } from "../../event/client.ts";
import { attempt } from "../../host/files.ts";
import { toReply } from "./answer.ts";
import { readEvent } from "./event.ts";
import { declaresHooks } from "./extensions.ts";
import { claudeFolders, configuredEnv, handlersOf, MANAGED_SETTINGS, readSettings, settingsIn } from "./settings.ts";

/** Claude Code. */
export const CLAUDE: Client = {
  name: "claude",
  sent: () => true,
  readEvent,
  reply: (event, answer, payload) => toReply(event?.name, answer, payload),
  sessionStart: (env) => env.CLAUDE_PROJECT_DIR || undefined,
  transcripts: async () => (await import("./past.ts")).TRANSCRIPTS,
  homes: claudeFolders,
  configuredEnv,
  declaresHooks,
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

import type { Client } from "../../event/client.ts";
import { objectOf } from "../shared/payload.ts";
import { isWiredIn, setsAny } from "../shared/places.ts";
import { reply } from "./answer.ts";
import { readEvent } from "./event.ts";
import { TRANSCRIPTS } from "./past.ts";
import { copilotHome, wiringFiles } from "./places.ts";

/** Whether `copilot config` sets or removes a key that decides if hooks run. With the key alone, it only reads. */
function setsSwitch(args: readonly string[]): boolean {
  const [command, key = "", value] = args.filter((arg) => arg[0] !== "-");
  return command === "config" && /^(disable\w*Hooks|hooks|trustedFolders)\b/i.test(key) &&
    (value !== undefined || args.includes("--rm"));
}

/** GitHub's Copilot CLI. It also runs the hooks of `.claude/settings.json`. */
export const COPILOT: Client = {
  name: "copilot",
  sent(payload, env) {
    const { timestamp, sessionId, tool_use_id, permission_mode } = objectOf(payload);
    // Its variables are inherited by any client that it starts, so the payload must agree.
    const agrees = timestamp && !tool_use_id && !permission_mode;
    return env.BELAY_AGENT === "copilot" || !!(agrees && (env.COPILOT_CLI || sessionId));
  },
  readEvent,
  reply,
  transcripts: TRANSCRIPTS,
  wiringPaths: (where) => [
    wiringFiles(where).project,
    ...["hooks", "config.json", "settings.json"].map((name) => `${copilotHome(where)}/${name}`),
    "/etc/github-copilot",
  ],
  wiringPatterns: ["/**/.github/{hooks/*.json,copilot/settings{,.local}.json}"],
  runsUnhooked: ({ program, args, env }) =>
    program.startsWith("copilot") &&
    (setsAny(env, /^COPILOT_HOME$/) || args.some((arg) => arg.startsWith("--config-dir")) || setsSwitch(args)),
  isWired: (where) => !!where.env.COPILOT_CLI || isWiredIn(Object.values(wiringFiles(where)), where),
};

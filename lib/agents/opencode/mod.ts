import type { Client } from "../../event/client.ts";
import { jsonReply, textsOf } from "../shared/answer.ts";
import { objectOf } from "../shared/payload.ts";
import { isWiredIn, setsAny } from "../shared/places.ts";
import { readEvent } from "./event.ts";
import { MANAGED, openCodeHome, wiringFiles } from "./places.ts";

const CODE = ["plugin", "plugins", "tool", "tools"];

/** OpenCode. It has no command hooks, so a plugin runs Belay and acts on the reply. */
export const OPENCODE: Client = {
  name: "opencode",
  sent: (payload, env) => env.BELAY_AGENT === "opencode" || !!(objectOf(payload).hook && objectOf(payload).input),
  readEvent,
  reply: (event, answer) =>
    jsonReply({
      ...textsOf(event?.name ?? "PreToolUse", answer),
      shown: answer.rewrite && event?.output().map(answer.rewrite),
    }),
  // Any code that OpenCode loads runs beside the plugin, and can change a call that has passed.
  wiringPaths: (where) => [
    ...[...CODE, "opencode.json", "opencode.jsonc", "config.json"].map((name) => `${openCodeHome(where)}/${name}`),
    `${where.place.project}/.opencode/plugins`,
    MANAGED,
  ],
  wiringPatterns: [`/**/.opencode/{${CODE}}/`, "/**/opencode.{json,jsonc}"],
  runsUnhooked: ({ program, args, env }) =>
    program.startsWith("opencode") &&
    (setsAny(env, /^(OPENCODE_(PURE|CONFIG\w*|DISABLE_PROJECT_CONFIG)|XDG_CONFIG_HOME)$/) || args.includes("--pure") ||
      /^plug(in)?$/.test(args[0])),
  isWired: (where) => where.env.BELAY_AGENT === "opencode" || isWiredIn(Object.values(wiringFiles(where)), where),
};

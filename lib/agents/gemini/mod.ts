import type { Client } from "../../event/client.ts";
import { objectOf } from "../shared/payload.ts";
import { isWiredIn, setsAny } from "../shared/places.ts";
import { reply } from "./answer.ts";
import { readEvent } from "./event.ts";
import { TRANSCRIPTS } from "./past.ts";
import { MANAGED, trustFile, wiringFiles } from "./places.ts";

/** Google's Gemini CLI. */
export const GEMINI: Client = {
  name: "gemini",
  sent(payload, env) {
    const { hook_event_name, transcript_path } = objectOf(payload);
    return env.BELAY_AGENT === "gemini" || /^(Before|After)[A-Z]/.test(String(hook_event_name)) ||
      String(transcript_path).includes("/.gemini/tmp/");
  },
  readEvent,
  reply,
  transcripts: TRANSCRIPTS,
  wiringPaths: (where) => [...Object.values(wiringFiles(where)), trustFile(where), MANAGED],
  // The settings of the folder in which a session starts can silence the user's hooks.
  wiringPatterns: ["/**/.gemini/settings.json"],
  runsUnhooked: ({ program, args, env }) =>
    program.startsWith("gemini") && (setsAny(env, /^GEMINI_CLI_(HOME|\w+_PATH)$/) || args.includes("--skip-trust")),
  isWired: (where) => where.env.BELAY_AGENT === "gemini" || isWiredIn(Object.values(wiringFiles(where)), where),
};

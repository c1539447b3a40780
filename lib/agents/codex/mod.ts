import type { Client } from "../../event/client.ts";
import { objectOf } from "../shared/payload.ts";
import { isWiredIn } from "../shared/places.ts";
import { reply } from "./answer.ts";
import { readEvent } from "./event.ts";
import { codexHome, MANAGED, wiringFiles } from "./places.ts";

/** OpenAI's Codex CLI. */
export const CODEX: Client = {
  name: "codex",
  sent(payload, env) {
    const { turn_id, model, transcript_path } = objectOf(payload);
    return env.BELAY_AGENT === "codex" || !!(turn_id && model) || /\/rollout-[^/]*$/.test(String(transcript_path));
  },
  readEvent,
  reply,
  transcripts: async () => (await import("./past.ts")).TRANSCRIPTS,
  wiringPaths: (where) => [wiringFiles(where).user, `${codexHome(where)}/config.toml`, MANAGED],
  // The config of a profile, or of the subfolder in which a session starts, can switch hooks off too.
  wiringPatterns: ["/**/.codex/{hooks.json,*config.toml}"],
  isWired: (where) => where.env.BELAY_AGENT === "codex" || isWiredIn(Object.values(wiringFiles(where)), where),
};

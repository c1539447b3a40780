import type { Client } from "../../event/client.ts";
import { objectOf } from "../shared/payload.ts";
import { isWiredIn, setsAny } from "../shared/places.ts";
import { reply } from "./answer.ts";
import { readEvent } from "./event.ts";
import { TRANSCRIPTS } from "./past.ts";
import { codexHome, MANAGED, wiringFiles } from "./places.ts";

// A feature by `--disable`, `features disable` or `-c`, or the user's trust in a hook.
const SWITCHES = [
  /^(--)?disable[ =](codex_)?hooks\b/,
  /^(-c|--config)[ =]?(features\S*(hooks|unified_exec_tty)|features ?=|hooks[.=]|projects[.=])/,
  /^(--)?enable[ =]unified_exec_tty|^--ignore-user-config/,
];

/** Each switch starts an argument, so a prompt that speaks of one is none. */
function switchesOff(args: readonly string[]): boolean {
  const options = args.map((arg, at) => /^(-|(dis|en)able$)/.test(arg) ? `${arg} ${args[at + 1] ?? ""}` : "");
  return options.some((option) => SWITCHES.some((one) => one.test(option)));
}

/** OpenAI's Codex CLI. */
export const CODEX: Client = {
  name: "codex",
  sent(payload, env) {
    const { turn_id, model, transcript_path } = objectOf(payload);
    return env.BELAY_AGENT === "codex" || !!(turn_id && model) || /\/rollout-[^/]*$/.test(String(transcript_path));
  },
  readEvent,
  reply,
  transcripts: TRANSCRIPTS,
  wiringPaths: (where) => [...Object.values(wiringFiles(where)), `${codexHome(where)}/config.toml`, MANAGED],
  // The config of a profile, or of the subfolder in which a session starts, can switch hooks off too.
  wiringPatterns: ["/**/.codex/{hooks.json,*config.toml}"],
  runsUnhooked: ({ program, args, env }) =>
    program.startsWith("codex") && (setsAny(env, /^CODEX_HOME$/) || switchesOff(args)),
  isWired: (where) => where.env.BELAY_AGENT === "codex" || isWiredIn(Object.values(wiringFiles(where)), where),
};

import { dirname } from "@std/path";
import { TIMEOUTS } from "../shared/commands.ts";
import type { ClientSetup } from "../shared/setup.ts";
import { commandIn, hooksPart } from "../shared/json-parts.ts";
import { featuresPart } from "./config.ts";
import { EVENTS } from "./event.ts";
import { codexHome, wiringFiles } from "./places.ts";
import { featureOf, obstacles, REQUIREMENTS } from "./trust.ts";

// Codex warns at each start of any longer one.
const SESSION_END_SECONDS = 3;

/** Wires Codex. */
export const SETUP: ClientSetup = {
  name: "codex",
  title: "Codex",
  signs: (where) => ["codex", codexHome(where), `${where.place.project}/.codex`],
  files: wiringFiles,
  parts: (where, level, wire) => [
    hooksPart(wiringFiles(where)[level], EVENTS, (event) => ({
      hooks: [{
        type: "command",
        command: wire(event),
        ...event === "PreToolUse"
          ? { timeout: TIMEOUTS.before, onFailure: "block" }
          : { timeout: event === "SessionEnd" ? SESSION_END_SECONDS : TIMEOUTS.other },
      }],
    })),
  ],
  guardIn: (text) => commandIn(text, "PreToolUse"),
  hardening: (where, level) => [
    level === "managed"
      // Without `hooks` here, a project's config could stop the managed hooks too.
      ? featuresPart(REQUIREMENTS, { hooks: true, unified_exec_tty: false })
      : featuresPart(`${dirname(wiringFiles(where)[level])}/config.toml`, { unified_exec_tty: false }),
  ],
  obstacles,
  gaps: (where) =>
    featureOf(where, "unified_exec_tty")?.value === false ? [] : [{
      detail: "what Codex types into a terminal that it has opened reaches no hook",
      fix:
        "Set `unified_exec_tty = false` under [features] in its config.toml. A project's counts once the folder is trusted.",
    }],
  payloadFor: (command, cwd, session_id) => ({
    hook_event_name: "PreToolUse",
    session_id,
    cwd,
    tool_name: "Bash",
    tool_input: { command },
  }),
};

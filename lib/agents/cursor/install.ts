import { shellQuote } from "../../text/format.ts";
import { TIMEOUTS } from "../shared/commands.ts";
import type { ClientSetup } from "../shared/setup.ts";
import { commandIn, hooksPart } from "../shared/json-parts.ts";
import { EVENTS } from "./event.ts";
import { wiringFiles } from "./places.ts";

/** A hook that fails closed must print something. An `allow` would skip the user's own prompts. */
function guard(command: string): string {
  return `/bin/sh -c ${shellQuote(`answer=$(${command}) || exit 2; printf %s "\${answer:-"{}"}"`)}`;
}

/** Wires Cursor. */
export const SETUP: ClientSetup = {
  name: "cursor",
  title: "Cursor",
  signs: ({ place }) => ["cursor", "cursor-agent", `${place.home}/.cursor`, `${place.project}/.cursor`],
  files: wiringFiles,
  parts: (where, level, wire) => [{
    ...hooksPart(
      wiringFiles(where)[level],
      EVENTS,
      (event) =>
        event === "PreToolUse"
          ? { command: guard(wire(event)), timeout: TIMEOUTS.before, failClosed: true }
          : { command: wire(event), timeout: TIMEOUTS.other },
    ),
    base: { version: 1 },
  }],
  guardIn: (text) => commandIn(text, "beforeShellExecution"),
  obstacles: () => [],
  gaps: () => [{
    detail: "this wiring follows Cursor's documentation, and has never been run in it",
    fix: "Trust the workspace in Cursor, and ask its agent to run `belay allow 1`: it should be denied.",
  }],
  payloadFor: (command, cwd, conversation_id) => ({
    hook_event_name: "beforeShellExecution",
    conversation_id,
    workspace_roots: [cwd],
    command,
  }),
};

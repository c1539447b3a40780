import type { ClientSetup, TextPart } from "../shared/setup.ts";
import { itemPart } from "../shared/json-parts.ts";
import { MARK } from "../shared/places.ts";
import { MANAGED, openCodeHome, wiringFiles } from "./places.ts";
import { guardIn, pluginFor } from "./plugin.ts";

function pluginPart(path: string, source: string): TextPart {
  return {
    format: "text",
    path,
    add(text) {
      if (text.trim() && !text.includes(MARK)) throw new Error("it is a plugin of your own; rename it");
      return source;
    },
    remove: (text) => text.includes(MARK) ? "" : text,
  };
}

/** Wires OpenCode. */
export const SETUP: ClientSetup = {
  name: "opencode",
  title: "OpenCode",
  signs: (where) => ["opencode", openCodeHome(where), `${where.place.project}/.opencode`],
  files: wiringFiles,
  guardIn,
  parts(where, level, wire) {
    const path = wiringFiles(where)[level];
    const listed = level === "managed"
      ? [itemPart(`${MANAGED}/opencode.json`, "plugin", `file://${encodeURI(path)}`)]
      : [];
    return [pluginPart(path, pluginFor(wire, level === "managed")), ...listed];
  },
  obstacles: ({ env }, level) =>
    ["OPENCODE_PURE", ...level === "project" ? ["OPENCODE_DISABLE_PROJECT_CONFIG"] : []]
      .filter((name) => /^(1|true)$/i.test(env[name] ?? ""))
      .map((name) => ({ detail: `${name} keeps the plugin from loading`, fix: "Unset that variable." })),
  payloadFor: (command, directory, sessionID) => ({
    hook: "tool.execute.before",
    input: { tool: "bash", sessionID },
    output: { args: { command } },
    directory,
  }),
};

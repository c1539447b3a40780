import { type Permission, permissionFlags } from "../../lib/hook/hook.ts";
import { CODE_CACHE, PARTS, RUNTIME } from "../../lib/place/layout.ts";
import { SMALL_HEAP_FLAGS } from "../../lib/resident/server.ts";
import { shellQuote } from "../../lib/text/format.ts";
import { LINEAR_REGEXP_FLAG } from "../../lib/text/linear-regexp.ts";
import findNpmRuntime from "./launcher/find-npm-runtime.sh" with { type: "text" };
import findRuntime from "./launcher/find-runtime.sh" with { type: "text" };
import findSelf from "./launcher/find-self.sh" with { type: "text" };
import start from "./launcher/start.sh" with { type: "text" };

/** The variables that the launcher's pieces read, as a line of shell. */
function settings(permissions: readonly Permission[], parts?: string): string {
  const variables = {
    b_runtime_name: RUNTIME,
    b_cache_name: CODE_CACHE,
    b_parts: parts ? `${PARTS}/${parts}` : "",
    b_v8: `${LINEAR_REGEXP_FLAG},--single-threaded`,
    b_resident_v8: `${SMALL_HEAP_FLAGS},--optimize-for-size`,
    b_permissions: permissionFlags(permissions).join(" "),
  };
  return `${Object.entries(variables).map(([name, value]) => `${name}=${shellQuote(value)}`).join(" ")}\n`;
}

/** A script as one line. Its comments must be on lines of their own, and each `case` on one line. */
function oneLine(script: string): string {
  const lines = script.replace(/\\\n */g, "").split("\n").map((line) => line.trim());
  return lines.filter((line) => line && !line.startsWith("#"))
    .map((line) => /\b(do|then|else)$/.test(line) ? line : `${line};`).join(" ");
}

/**
 * An executable in the shared-runtime form: two lines that both `sh` and JavaScript accept, then the bundle.
 * It starts from the folder `parts` instead, if that lies beside it.
 */
export function sharedExecutable(bundle: string, permissions: readonly Permission[], parts?: string): string {
  return `#!/bin/sh\n":" //; ${oneLine(settings(permissions, parts) + findSelf + findRuntime + start)}\n${bundle}`;
}

/** The command of the npm package, which starts the executable `belay` beside it. */
export function npmCommand(permissions: readonly Permission[]): string {
  return ["#!/bin/sh", settings(permissions), findSelf, findNpmRuntime, start].join("\n");
}

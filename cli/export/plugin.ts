import { join } from "@std/path";
import { hooksOf } from "../../hooks/mod.ts";
import { wiringFor } from "../../lib/agents/claude/wiring.ts";
import { setIgnored } from "../../lib/git/ignore.ts";
import { copyExecutables, filesFor } from "../../lib/install/executables.ts";
import { CODE_CACHE } from "../../lib/place/layout.ts";
import type { Workspace } from "../../lib/rules/context.ts";
import { parseObject, prettyJson } from "../../lib/text/json.ts";
import { VERSION } from "../../lib/version.ts";

const MANIFEST = ".claude-plugin/plugin.json";
// Not bin/, which the client puts on the agent's PATH: the runtime would hide the user's own Deno.
const EXECUTABLES = "libexec";

/** Writes a Claude Code plugin that runs the hooks of some profiles, or upgrades the one that is there. */
export function exportPlugin(
  { files, place }: Workspace,
  folder: string,
  named: Iterable<string>,
): void {
  const manifest = parseObject(files.read(join(folder, MANIFEST)));
  if (files.list(folder).length && manifest?.name !== "belay") {
    throw new Error(`${folder} is not empty, and is not Belay's plugin. Name another folder with --out.`);
  }
  const profiles = [...new Set(["core", ...named])];
  const hooks = wiringFor(hooksOf(profiles), {
    fixed: { folder: `\${CLAUDE_PLUGIN_ROOT}/${EXECUTABLES}`, source: "plugin", profiles, mayReside: true },
  });
  const description = `Deterministic guardrails for Claude Code: ${profiles.join(", ")}.`;
  files.write(
    join(folder, MANIFEST),
    prettyJson({ name: "belay", author: { name: "Belay" }, ...manifest, version: VERSION, description }),
  );
  copyExecutables(files, filesFor(["belay"]), place.installDir, join(folder, EXECUTABLES));
  setIgnored(files, join(folder, ".gitignore"), [`/${EXECUTABLES}/${CODE_CACHE}/`]);
  files.write(join(folder, "hooks/hooks.json"), prettyJson({ hooks }));
}

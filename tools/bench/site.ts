import { join } from "@std/path";
import { handlersOf, readSettings } from "../../lib/agents/claude/settings.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { shellQuote } from "../../lib/text/format.ts";
import type { JsonObject } from "../../lib/text/json.ts";
import { ROOT } from "../build/deno.ts";
import { type Contender, runOnce } from "./measure.ts";

/** A throwaway project with Belay installed from dist/. The calls that it is given are only data. */
export class Site {
  readonly root: string = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "belay-bench-" }));
  readonly dir: string = join(this.root, "project");
  readonly env: Record<string, string> = {
    PATH: Deno.env.get("PATH") ?? "",
    HOME: join(this.root, "home"),
    CLAUDE_PROJECT_DIR: this.dir,
    DENO_NO_UPDATE_CHECK: "1",
    CC_SAFETY_NET_NO_UPDATE_CHECK: "1",
  };
  #events = 0;

  constructor(profiles = "core", files: Record<string, string> = {}) {
    diskFiles.makeFolder(this.env.HOME);
    for (const [path, text] of Object.entries({ "docs/notes.md": "one\n", ...files })) this.write(path, text);
    this.run(`git init -q -b feature/work && ${shellQuote(join(ROOT, "dist/belay"))} init --profile ${profiles}`);
  }

  [Symbol.dispose](): void {
    diskFiles.removeTree(this.root);
  }

  write(path: string, text: string): void {
    diskFiles.write(join(this.dir, path), text);
  }

  run(command: string): string {
    return runOnce({ command, cwd: this.dir, env: this.env, input: "/dev/null" }).stdout;
  }

  /** A command that is given a call's event. By default it is the one that `init` wired. */
  given(call: JsonObject, command?: string): Contender {
    const event = { hook_event_name: "PreToolUse", session_id: "bench", tool_use_id: "1", cwd: this.dir, ...call };
    const input = join(this.root, `event-${this.#events++}.json`);
    diskFiles.write(input, JSON.stringify(event));
    const [wired] = handlersOf(readSettings(diskFiles, join(this.dir, ".claude/settings.json")), event.hook_event_name);
    return { command: command ?? String(wired.command), cwd: this.dir, env: this.env, input };
  }
}

/** A site with all five profiles, where coordination has been done so that work may pass. */
export function withAllProfiles(): Site {
  const site = new Site("ops,quality,workflow,governance");
  for (const agent of ["product-owner", "cloud-architect"]) {
    site.run(`.claude/hooks/belay log-coordination ${agent} --agreement 100`);
  }
  return site;
}

/** The fields of a Bash call. */
export function bash(command: string): JsonObject {
  return { tool_name: "Bash", tool_input: { command } };
}

/** The same contender, once it is seen to have no objection: a call that is stopped takes another path. */
export function passing(contender: Contender): Contender {
  const { stdout } = runOnce(contender);
  if (stdout) throw new Error(`${contender.command} does not let its call pass: ${stdout.slice(0, 500)}`);
  return contender;
}

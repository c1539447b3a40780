import { join } from "@std/path";
import { handlersOf, readSettings } from "../../lib/agents/claude/settings.ts";
import { attempt, diskFiles } from "../../lib/host/files.ts";
import { type Resident, residentsIn } from "../../lib/resident/status.ts";
import { shellQuote } from "../../lib/text/format.ts";
import type { JsonObject } from "../../lib/text/json.ts";
import { DIST, ROOT } from "../build/deno.ts";
import { type Contender, runOnce, waitUntil } from "./measure.ts";

/** A throwaway project with Belay installed from a build. The calls that it is given are only data. */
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

  constructor(profiles = "core", files: Record<string, string> = {}, dist: string = DIST) {
    diskFiles.makeFolder(this.env.HOME);
    for (const [path, text] of Object.entries({ "docs/notes.md": "one\n", ...files })) this.write(path, text);
    this.run(`git init -q -b feature/work && ${shellQuote(join(dist, "belay"))} init --profile ${profiles}`);
  }

  [Symbol.dispose](): void {
    this.endResidents();
    diskFiles.removeTree(this.root);
  }

  get residents(): Resident[] {
    return residentsIn(diskFiles, this.env.HOME);
  }

  endResidents(): void {
    const killAll = (): number => this.residents.map(({ pid }) => attempt(() => Deno.kill(pid, "SIGKILL"))).length;
    waitUntil(() => !killAll(), "the resident process ended");
  }

  write(path: string, text: string): void {
    diskFiles.write(join(this.dir, path), text);
  }

  run(command: string): string {
    return runOnce({ command, cwd: this.dir, env: this.env, input: "/dev/null" }).stdout;
  }

  /** The command that a settings file wires to an event. */
  wired(event = "PreToolUse", folder: string = this.dir): string {
    return String(handlersOf(readSettings(diskFiles, join(folder, ".claude/settings.json")), event)[0].command);
  }

  /** A command that is given a call's event, with a new id each time. By default it is the one that `init` wired. */
  given(call: JsonObject, command?: string): Contender {
    const event = { hook_event_name: "PreToolUse", session_id: "bench", cwd: this.dir, ...call };
    const input = join(this.root, `event-${this.#events++}.json`);
    return {
      command: command ?? this.wired(event.hook_event_name),
      cwd: this.dir,
      env: this.env,
      input,
      before: () => Deno.writeTextFileSync(input, JSON.stringify({ tool_use_id: crypto.randomUUID(), ...event })),
    };
  }

  /** Has a call start the resident process, and waits until it serves. */
  serving(): this {
    runOnce(this.given(bash("true")));
    waitUntil(() => this.residents.length, "the resident process started");
    return this;
  }
}

/** A site with all five profiles, where coordination has been done so that work may pass. */
export function withAllProfiles(): Site {
  const site = new Site("ops,quality,workflow,governance");
  for (const agent of ["product-owner", "cloud-architect"]) {
    site.run(`.claude/hooks/belay log-coordination ${agent} --agreement 100`);
  }
  return site.serving();
}

// Long enough to be searched for secrets, as a real edit is.
const PARAGRAPH = `## Totals

Call \`totalOf(items)\` to sum an order. It rounds once, at the end, and throws if two items differ in currency.
`;

/** The calls that are timed. Both pass. */
export const CALLS: Readonly<Record<string, JsonObject>> = {
  Bash: bash("git status --short && ls docs | head -5"),
  Edit: { tool_name: "Edit", tool_input: { file_path: "docs/notes.md", old_string: "one", new_string: PARAGRAPH } },
};

/** The command of cc-safety-net, which `make bench` fetches. */
export const PEER = `node ${
  shellQuote(join(ROOT, ".tools/cc-safety-net/dist/bin/cc-safety-net.js"))
} hook --coding-cli`;

/** The least that any command hook costs: a shell that only reads the event. */
export const FLOOR = "cat >/dev/null";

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

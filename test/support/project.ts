import { dirname, fromFileUrl, join } from "@std/path";
import { HOOKS } from "../../hooks/mod.ts";
import { readEvent } from "../../lib/agents/claude/event.ts";
import { handlersOf } from "../../lib/agents/claude/settings.ts";
import { belay } from "../../lib/belay.ts";
import { attempt } from "../../lib/host/files.ts";
import { realHost } from "../../lib/host/mod.ts";
import { residentsIn } from "../../lib/resident/status.ts";
import { judge } from "../../lib/runner/judge.ts";
import { respond } from "../../lib/runner/respond.ts";

export const ROOT = fromFileUrl(new URL("../..", import.meta.url)).replace(/\/$/, "");
export const DIST = join(ROOT, "dist");
export const IS_SHARED = realHost().files.stat(join(DIST, "deno")) !== undefined;
export const CORE = ["bash-guard", "file-guard"];

export const bash = (command, extra = {}) => call("Bash", { command }, extra);
export const write = (file_path, content = "x", extra = {}) => call("Write", { file_path, content }, extra);
export const edit = (file_path, old_string, new_string, extra = {}) =>
  call("Edit", { file_path, old_string, new_string }, extra);
export const call = (tool_name, tool_input, extra = {}) => ({
  hook_event_name: "PreToolUse",
  tool_name,
  tool_input,
  tool_use_id: crypto.randomUUID(),
  ...extra,
});

/** A throwaway git project with a home folder of its own, and a `bin` folder first on its PATH. */
export class Project {
  root = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "belay-test-" }));
  home = join(this.root, "home");
  dir = join(this.root, "my project");
  env = {
    PATH: `${this.root}/bin:/usr/bin:/bin`,
    HOME: this.home,
    CLAUDE_PROJECT_DIR: this.dir,
    BELAY_RESIDENT: "off",
    BELAY_MANAGED_POLICY: join(this.root, "managed.yaml"),
  };
  /** Set to fix the hooks' clock. */
  time;

  constructor(files = {}, env = {}) {
    Object.assign(this.env, env);
    for (const folder of [this.home, this.dir]) Deno.mkdirSync(folder);
    this.git("init", "-q", "-b", "feature/work");
    for (const [path, content] of Object.entries(files)) this.write(path, content);
  }

  [Symbol.dispose]() {
    for (const { pid } of this.residents) attempt(() => Deno.kill(pid, "SIGKILL"));
    // A resident process that was just starting may still be making its files. It ends when it finds them gone.
    for (let tries = 0; tries < 5; tries++) attempt(() => Deno.removeSync(this.root, { recursive: true }));
  }

  get residents() {
    return residentsIn(realHost().files, this.home);
  }

  path(path) {
    return path[0] === "/" ? path : join(this.dir, path);
  }

  write(path, content) {
    Deno.mkdirSync(dirname(this.path(path)), { recursive: true });
    if (content instanceof Uint8Array) Deno.writeFileSync(this.path(path), content);
    else Deno.writeTextFileSync(this.path(path), typeof content === "string" ? content : JSON.stringify(content));
  }

  read(path) {
    return realHost().files.read(this.path(path));
  }

  json(path) {
    return JSON.parse(this.read(path));
  }

  has(path) {
    return realHost().files.stat(this.path(path)) !== undefined;
  }

  /** Puts a shell script on the project's PATH. */
  program(name, script) {
    this.write(`../bin/${name}`, `#!/bin/sh\n${script}\n`);
    Deno.chmodSync(this.path(`../bin/${name}`), 0o755);
  }

  git(...args) {
    const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
    const { stdout } = new Deno.Command("git", {
      args: [...identity, ...args],
      cwd: this.dir,
      env: this.env,
      clearEnv: true,
    }).outputSync();
    return new TextDecoder().decode(stdout);
  }

  commit() {
    this.git("add", "-A");
    this.git("commit", "-q", "--allow-empty", "-m", "work");
  }

  get host() {
    return { ...belay(this.env), ...this.time && { now: () => new Date(this.time) } };
  }

  payload(event) {
    return { session_id: "session-1", cwd: this.dir, ...event };
  }

  /** The decision and rule id of each verdict, such as `deny git.clean`. The call is only data. */
  async verdicts(event, names = CORE) {
    const { verdicts } = await judge(await load(names), readEvent(this.payload(event), this.env), this.host);
    return verdicts.map(({ decision, rule }) => `${decision} ${rule}`);
  }

  /** What the hooks answer, in this process, with the client's fields side by side. */
  async answer(event, names = CORE) {
    const reply = await respond(await load(names), () => JSON.stringify(this.payload(event)), this.host);
    const { hookSpecificOutput: specific = {}, ...top } = JSON.parse(reply.stdout || "{}");
    return {
      decision: reply.code === 2 ? "block" : specific.permissionDecision ?? top.decision,
      reason: specific.permissionDecisionReason ?? top.reason ?? reply.stderr,
      context: specific.additionalContext ?? "",
      notice: top.systemMessage ?? "",
    };
  }

  spawn(argv, stdin) {
    return this.host.spawn({ argv, cwd: this.dir, stdin, timeoutMs: 120_000 });
  }

  /** Runs the first command that the settings wire to an event, as the client does. The call is only data. */
  wired(event, { settings = ".claude/settings.json", launch = [], shell = ["/bin/sh"] } = {}) {
    const stdin = JSON.stringify(this.payload(event));
    const [{ command }] = handlersOf(this.json(settings), event.hook_event_name);
    return this.spawn([...launch, ...shell, "-c", command], stdin);
  }

  /** Has a call start the resident process, and gives it once it serves. */
  async withResident(options) {
    for (let tries = 0; tries < 600 && !this.residents.length; tries++) {
      if (tries % 20 === 0) await this.wired(call("TodoWrite", {}), options);
      await this.host.sleep(50);
    }
    if (!this.residents.length) throw new Error("No resident process has started.");
    return this.residents[0];
  }

  belay(...args) {
    return this.spawn([join(DIST, "belay"), ...args]);
  }

  async install(...flags) {
    const result = await this.belay("init", ...flags);
    if (result.code) throw new Error(`belay init failed: ${result.stdout}${result.stderr}`);
    return result;
  }
}

export function load(names) {
  return names.map((name) => HOOKS[name]);
}

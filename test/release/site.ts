import { join } from "@std/path";
import { DIST, Project } from "../support/project.ts";

// Some files are named for the day. In this zone it is about noon, so the day cannot change under a test.
const OFFSET = 12 - new Date().getUTCHours();
const ZONE = `Etc/GMT${OFFSET > 0 ? "-" : "+"}${Math.abs(OFFSET)}`;

/** The day, as the hooks see it. */
export const TODAY = new Date(Date.now() + OFFSET * 3_600_000).toISOString().slice(0, 10);

export const on = (hook_event_name, fields = {}) => ({ hook_event_name, ...fields });
export const stop = (last_assistant_message = "", fields = {}) => on("Stop", { last_assistant_message, ...fields });
export const ran = (event) => ({ ...event, hook_event_name: "PostToolUse" });
export const failed = (event, error) => ({ ...event, hook_event_name: "PostToolUseFailure", error });

function replyOf({ code, stdout, stderr }) {
  if (code === 2) return { decision: "block", text: stderr };
  if (code) throw new Error(`The hook exited ${code}: ${stderr}`);
  const { hookSpecificOutput: own = {}, ...top } = JSON.parse(stdout || "{}");
  const texts = [own.permissionDecisionReason, top.reason, own.additionalContext, top.systemMessage, stderr];
  return { decision: own.permissionDecision ?? top.decision ?? "pass", text: texts.filter(Boolean).join("\n") };
}

/** The reply of hooks that have nothing to say. */
export const SILENCE = { decision: "pass", text: "" };

/** A project that is used only through the executables of one build. Every call is only data. */
export class Site extends Project {
  constructor(dist = DIST) {
    super({}, { BELAY_RESIDENT: "off", TZ: ZONE });
    this.dist = dist;
  }

  belay(...args) {
    return this.spawn([join(this.dist, "belay"), ...args]);
  }

  /** The output of a command that must succeed. */
  async output(...args) {
    const { code, stdout, stderr } = await this.belay(...args);
    if (code) throw new Error(`belay ${args.join(" ")} exited ${code}: ${stdout}${stderr}`);
    return stdout;
  }

  /** What a command prints under `--json`, whatever its exit code. */
  async report(command, ...args) {
    const { stdout, stderr } = await this.belay(command, "--json", ...args);
    if (!stdout) throw new Error(`belay ${command} printed nothing: ${stderr}`);
    return JSON.parse(stdout);
  }

  /** What some hooks, named with spaces between them, answer. */
  async hooks(names, event) {
    const argv = [join(this.dist, "belay"), "run", ...names.split(" ")];
    return replyOf(await this.spawn(argv, JSON.stringify(this.payload(event))));
  }

  /** The commands that the client would run for an event. It runs identical ones once. */
  commandsFor({ hook_event_name, tool_name }) {
    const files = [join(this.home, ".claude/settings.json"), ".claude/settings.json", ".claude/settings.local.json"];
    const commands = files.filter((path) => this.has(path))
      .flatMap((path) => this.json(path).hooks?.[hook_event_name] ?? [])
      .filter(({ matcher }) => !matcher || matcher === "*" || new RegExp(matcher).test(tool_name))
      .flatMap(({ hooks }) => hooks.flatMap(({ command }) => command ?? []));
    return [...new Set(commands)];
  }

  /** The strongest decision of the wired commands, and all that they say. */
  async fire(event, commands = this.commandsFor(event)) {
    if (!commands.length) throw new Error(`Nothing is wired to ${event.hook_event_name}.`);
    const stdin = JSON.stringify(this.payload(event));
    const replies = (await Promise.all(commands.map((line) => this.spawn(["/bin/sh", "-c", line], stdin)))).map(
      replyOf,
    );
    return {
      decision: ["block", "deny", "ask", "allow", "pass"].find((one) =>
        replies.some(({ decision }) => decision === one)
      ),
      text: replies.map(({ text }) => text).filter(Boolean).join("\n"),
    };
  }
}

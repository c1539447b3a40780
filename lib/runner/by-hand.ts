import { resolve } from "@std/path";
import { trialEvent } from "../event/event.ts";
import type { Hook } from "../hook/hook.ts";
import { attempt } from "../host/files.ts";
import { shellQuote } from "../text/format.ts";
import { printable } from "../text/terminal.ts";
import { type Engine, sessionStart } from "../engine.ts";
import { judge } from "./judge.ts";
import { explain, type Verdict } from "./verdict.ts";

/** The exit code of a call that is tried by hand: 0 if it passes, 2 if it is denied, 3 if it needs approval. */
export function exitCodeOf(verdicts: readonly Verdict[]): number {
  return { deny: 2, ask: 3, warn: 0 }[verdicts[0]?.decision ?? "warn"];
}

/** One command from a person's arguments: a single one is shell text, and several are its words. */
export function commandFrom(args: readonly string[]): string {
  return args.length === 1 ? args[0] : args.map(shellQuote).join(" ");
}

/** Tries a command or a path on one hook, and says in plain words what would happen. */
export async function tryByHand(
  hook: Hook,
  args: string[],
  host: Engine,
): Promise<{ stdout: string; stderr: string; code: number }> {
  const wantsHelp = args[0] === "--help" || args[0] === "-h";
  if (wantsHelp || !hook.byHand) {
    const byHand = hook.byHand ? `       ${hook.name} ${hook.byHand.toUpperCase()}\n` : "";
    const usage = `${hook.name}: ${hook.summary}\n\nUsage: ${hook.name} < EVENT.json\n${byHand}`;
    return wantsHelp ? { stdout: usage, stderr: "", code: 0 } : { stdout: "", stderr: usage, code: 64 };
  }
  const cwd = Deno.cwd();
  const name = "PreToolUse" in hook.events ? "PreToolUse" : "PostToolUse";
  const path = resolve(cwd, args[0]);
  const event = trialEvent(
    hook.byHand === "command"
      ? { kind: "shell", command: commandFrom(args) }
      : { kind: "write", path, content: attempt(() => host.files.read(path)) },
    { name, cwd, start: sessionStart(host) },
  );
  const { verdicts, messages } = await judge([hook], event, host, true);
  const lines = [...verdicts.map(explain), ...messages.map((message) => message.text)];
  return { stdout: `${printable(lines.join("\n\n")) || "No objection."}\n`, stderr: "", code: exitCodeOf(verdicts) };
}

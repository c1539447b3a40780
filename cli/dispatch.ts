import { belay } from "../lib/belay.ts";
import { messageOf } from "../lib/text/format.ts";
import { redact } from "../lib/text/redact.ts";
import { didYouMean } from "../lib/text/suggest.ts";
import { printable } from "../lib/text/terminal.ts";
import { VERSION } from "../lib/version.ts";
import { allow } from "./allow.ts";
import { check } from "./check.ts";
import { type Command, helpOf, readArguments, UsageError } from "./command.ts";
import { conformance } from "./conformance.ts";
import { cooldown } from "./cooldown.ts";
import { doctor } from "./doctor.ts";
import { events } from "./events.ts";
import { exportCommand } from "./export.ts";
import { init } from "./init.ts";
import { logCoordination } from "./log-coordination.ts";
import { log } from "./log.ts";
import { replay } from "./replay.ts";
import { reportCommand } from "./report.ts";
import { reset } from "./reset.ts";
import { rules } from "./rules.ts";
import { run } from "./run.ts";
import { status } from "./status.ts";
import { tasks } from "./tasks.ts";
import { test } from "./test.ts";
import { undoCommand } from "./undo.ts";
import { uninstall } from "./uninstall.ts";

/** Every subcommand. */
export const COMMANDS: Readonly<Record<string, Command>> = {
  init,
  uninstall,
  doctor,
  check,
  rules,
  test,
  log,
  allow,
  status,
  undo: undoCommand,
  report: reportCommand,
  replay,
  cooldown,
  events,
  export: exportCommand,
  tasks,
  reset,
  conformance,
  "log-coordination": logCoordination,
  run,
};

const USAGE_EXIT = 64;

function overview(): string {
  const rows = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(17)} ${summary.split("\n")[0]}`);
  const commands = rows.join("\n");
  return `Belay ${VERSION}: deterministic guardrails for Claude Code.\n\nUsage: belay COMMAND [--help]\n\n${commands}`;
}

/** Runs the subcommand that the arguments name, and gives its exit code. */
export async function dispatch([name = "--help", ...args]: string[]): Promise<number> {
  const host = belay();
  try {
    if (["--version", "-V", "--help", "-h", "help"].includes(name)) {
      console.log(/^-(-version|V)$/.test(name) ? `belay ${VERSION}` : overview());
      return 0;
    }
    if (!Object.hasOwn(COMMANDS, name)) {
      throw new UsageError(`Unknown command "${name}".${didYouMean(name, Object.keys(COMMANDS))}`);
    }
    const parsed = readArguments(COMMANDS[name], args);
    if (!parsed.flag("help")) return await COMMANDS[name].run(parsed, host);
    console.log(helpOf(COMMANDS[name]));
    return 0;
  } catch (error) {
    console.error(`belay: ${redact(printable(messageOf(error)), host.env)}`);
    if (name === "run") return 2;
    return error instanceof UsageError ? USAGE_EXIT : 1;
  }
}

import { belay } from "../lib/belay.ts";
import { messageOf } from "../lib/text/format.ts";
import { redact } from "../lib/secret-detection/redact.ts";
import { didYouMean } from "../lib/text/suggest.ts";
import { printable } from "../lib/text/terminal.ts";
import { VERSION } from "../lib/version.ts";
import { allow } from "./allow.ts";
import { check } from "./check.ts";
import { type Command, helpOf, readArguments, USAGE_EXIT, UsageError } from "./command.ts";
import { completionsOf } from "./completions.ts";
import { conformance } from "./conformance.ts";
import { cooldown } from "./cooldown.ts";
import { doctor } from "./doctor.ts";
import { events } from "./events.ts";
import { exportCommand } from "./export.ts";
import { forget } from "./forget.ts";
import { init } from "./init.ts";
import { wrapped } from "./layout.ts";
import { logCoordination } from "./log-coordination.ts";
import { log } from "./log.ts";
import { table } from "./output.ts";
import { pause, resume } from "./pause.ts";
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
  pause,
  resume,
  status,
  forget,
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
  completions: completionsOf(() => COMMANDS),
  help: {
    usage: "help [COMMAND]",
    summary: "Show these commands, or the options of one.",
    words: ["", "SUBCOMMAND"],
    run({ words: [name] }) {
      console.log(name ? helpOf(commandNamed(name)) : overview());
      return 0;
    },
  },
  version: {
    usage: "version",
    summary: "Show Belay's version.",
    run() {
      console.log(`belay ${VERSION}`);
      return 0;
    },
  },
};

const SPELLINGS = new Map([["--version", "version"], ["-V", "version"], ["-v", "version"], ["--help", "help"], [
  "-h",
  "help",
]]);

function overview(): string {
  const rows = Object.entries(COMMANDS).map(([name, { summary }]) => ["", name, summary.split("\n")[0]]);
  return [
    `Belay ${VERSION}: deterministic guardrails for coding agents.`,
    "Usage: belay COMMAND [--help]",
    table(rows, { wraps: true }),
    "To begin: belay init",
  ].join("\n\n");
}

function commandNamed(name: string): Command {
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name];
  const hint = name[0] === "-" ? " Options follow the command." : didYouMean(name, Object.keys(COMMANDS));
  throw new UsageError(`Unknown command "${name}".${hint || " To list them: belay help"}`);
}

/** Runs the subcommand that the arguments name, and gives its exit code. */
export async function dispatch([name = "help", ...args]: string[]): Promise<number> {
  const host = belay();
  try {
    const command = commandNamed(SPELLINGS.get(name) ?? name);
    const parsed = readArguments(command, args);
    if (!parsed.flag("help")) return await command.run(parsed, host);
    console.log(helpOf(command));
    return 0;
  } catch (error) {
    console.error(wrapped(`belay: ${redact(printable(messageOf(error)), host.env)}`));
    if (name === "run") return 2;
    return error instanceof UsageError ? USAGE_EXIT : 1;
  }
}

import { shellQuote } from "../../text/format.ts";
import type { Call, Changes } from "../call.ts";
import { unknownOutput } from "../unknown.ts";
import { scriptOrStdin } from "./shells.ts";
import type { Handlers } from "./types.ts";

/** The arguments after a wrapper's own options and its first `skip` operands. */
export function wrapped(call: Call, skip = 0): string[] {
  const argv = call.rest(skip);
  return argv[0] === "--" ? argv.slice(1) : argv;
}

/** Starts a command that may begin with `NAME=value` words. */
function startWithVariables(call: Call, argv: readonly string[], changes: Changes = {}): string {
  const count = argv.findIndex((word) => !word.includes("=") && word !== "-");
  if (count < 0) return call.run.program === "env" && !call.line.has("-i", "--help") ? unknownOutput("env") : "";
  const env = Object.fromEntries(
    argv.slice(0, count).map((word) => [word.split("=")[0], word.slice(word.indexOf("=") + 1)]),
  );
  return call.start(argv.slice(count), { ...changes, env });
}

function sudo(call: Call): string | void {
  if (call.line.has("-l")) return;
  if (call.line.has("-e")) return call.touch("write", call.operands);
  if (call.line.has("-s", "-i")) {
    return scriptOrStdin(call, call.operands.length > 1 ? call.operands.map(shellQuote).join(" ") : call.operands[0]);
  }
  return startWithVariables(call, call.operands, { cwd: call.line.value("-D") });
}

function env(call: Call): string {
  const split = call.line.value("-S");
  if (split) return call.script(`env ${split} ${call.operands.map(shellQuote).join(" ")}`);
  return startWithVariables(call, call.operands, { cwd: call.line.value("-C") });
}

/** A Python file or module may stand in place of the command. */
function inPythonEnvironment(call: Call): string {
  const argv = wrapped(call, call.line.firstOwn);
  const python = call.line.has("--module") ? ["python", "-m"] : argv[0]?.endsWith(".py") ? ["python"] : [];
  return call.start([...python, ...argv], { cwd: call.line.value("--directory") });
}

/** Programs that run the command in their arguments. */
export const WRAPPERS: Handlers = {
  sudo,
  env,
  "command": (call) => {
    const flags = call.args.slice(0, call.line.positions[0]).join("");
    return /v/i.test(flags) ? call.operands[0] : call.start(wrapped(call));
  },
  "hub": (call) => call.start(["git", ...call.args]),
  "git-subcommand": (call) => call.start(["git", call.run.program.slice("git-".length), ...call.args]),
  "cross-env": (call) => startWithVariables(call, call.args),
  "flock": (call) => {
    const argv = wrapped(call, 1);
    return call.line.has("-c") ? call.script(call.line.value("-c") ?? "") : call.start(argv);
  },
  "python-environment": inPythonEnvironment,
  "nix": (call) => {
    const at = call.args.findIndex((arg) => arg === "-c" || arg === "--command");
    return at < 0 ? undefined : call.start(call.args.slice(at + 1));
  },
};

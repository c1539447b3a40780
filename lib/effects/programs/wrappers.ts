import { shellQuote } from "../../text/format.ts";
import type { Call, Changes } from "../call.ts";
import { PLAIN_WRAPPERS } from "../options/system.ts";
import { unknownOutput } from "../unknown.ts";
import { scriptOrStdin } from "./shells.ts";
import type { ProgramTable } from "./types.ts";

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

function runOrExec(call: Call): string | void {
  if (!/^(run|exec)$/.test(call.operands[0] ?? "")) return;
  const argv = wrapped(call, 1);
  const python = call.line.has("--module") ? ["python", "-m"] : argv[0]?.endsWith(".py") ? ["python"] : [];
  return call.start([...python, ...argv], { cwd: call.line.value("--directory") });
}

/** Programs that run the command in their arguments. */
export const WRAPPERS: ProgramTable = {
  sudo,
  env,
  "command": (call) => {
    const flags = call.args.slice(0, call.line.positions[0]).join("");
    return /v/i.test(flags) ? call.operands[0] : call.start(wrapped(call));
  },
  [`${PLAIN_WRAPPERS} exec nice ionice stdbuf time doas pkexec caffeinate strace nsenter sshpass systemd-run dotenv`]: (
    call,
  ) => call.start(wrapped(call)),
  "timeout chroot taskset chrt gosu su-exec": (call) => call.start(wrapped(call, 1)),
  "hub": (call) => call.start(["git", ...call.args]),
  "git-reset git-clean git-push git-checkout git-restore git-stash git-branch": (call) =>
    call.start(["git", call.run.program.slice("git-".length), ...call.args]),
  "cross-env": (call) => startWithVariables(call, call.args),
  "flock": (call) => {
    const argv = wrapped(call, 1);
    return call.line.has("-c") ? call.script(call.line.value("-c") ?? "") : call.start(argv);
  },
  "uv poetry pipenv pdm pipx conda bundle rbenv pyenv asdf": runOrExec,
  "railway": runOrExec,
  "nix": (call) => {
    const at = call.args.findIndex((arg) => arg === "-c" || arg === "--command");
    return at < 0 ? undefined : call.start(call.args.slice(at + 1));
  },
  "direnv": (call) => call.operands[0] === "exec" ? call.start(wrapped(call, 2)) : undefined,
  "doppler op aws-vault mise infisical chamber dotenvx devbox": (call) =>
    call.line.dashes === undefined || call.operands[0] === "run" && call.run.program === "mise"
      ? undefined
      : call.start(call.operands.slice(call.line.dashes)),
};

import type { Call } from "../call.ts";
import { runShellScript, runStartupFile } from "../scripts/files.ts";
import { PIPE_PATH } from "../shell/words.ts";
import { isKnown } from "../unknown.ts";
import type { Handlers } from "./types.ts";

const TAKES_VALUE = /^([-+]\w*[oO]|--rcfile|--init-file)$/;

/** Follows the code that a shell's environment makes it run first. */
function followStartup(call: Call, interactive: boolean): void {
  const { BASH_ENV, ENV, ZDOTDIR, PROMPT_COMMAND } = call.run.env;
  const env = { BASH_ENV: "", ENV: "", PROMPT_COMMAND: "" };
  for (const name of [BASH_ENV, interactive && ENV, call.run.program === "zsh" && ZDOTDIR && `${ZDOTDIR}/.zshenv`]) {
    // The shell expands the name, with any substitution in it.
    if (name) call.script(name.startsWith(PIPE_PATH) ? name.slice(PIPE_PATH.length) : `. "${name}"`, { env });
  }
  if (interactive && PROMPT_COMMAND) call.script(PROMPT_COMMAND, { env });
  for (const [name, body] of Object.entries(call.run.env)) {
    if (name.startsWith("BASH_FUNC_")) call.script(body.replace(/^\(\)/, ""), { env: { [name]: "" } });
  }
}

/** A shell takes its code from `-c`, from a file, or from standard input. */
function shell(call: Call): string | void {
  let at = 0;
  let flags = "";
  for (; /^[-+]./.test(call.args[at] ?? ""); at++) {
    const arg = call.args[at];
    if (arg.startsWith("--command=")) return call.script(arg.slice("--command=".length));
    flags += arg === "--command" ? "c" : arg[1] === "-" ? "" : arg;
    if (/^--(rcfile|init-file)$/.test(arg)) runStartupFile(call, call.args[at + 1]);
    if (TAKES_VALUE.test(arg)) at++;
  }
  const [first, ...params] = call.args.slice(at);
  if (flags.includes("n")) return;
  followStartup(call, flags.includes("i"));
  // `sh -c rm -r x` has lost its quotes, and what is meant is plain.
  if (flags.includes("c") && /^[\w/.-]+$/.test(first ?? "") && params.length) return call.start([first, ...params]);
  if (flags.includes("c")) return call.script(first ?? "", { params: params.length ? params : ["sh"] });
  if (first === undefined && flags.includes("i") && !isKnown(call.run.stdin ?? "")) {
    call.hazard("unknown-code", `an interactive ${call.run.program} that another program drives`);
  }
  if (first === undefined || flags.includes("s")) {
    return call.script(call.run.stdin ?? "", { stdin: undefined, params: ["sh", ...call.args.slice(at)] });
  }
  const script = call.scriptAt(first);
  if (script) {
    call.touch("read", [first]);
    return runShellScript(call, script, params);
  }
  return call.script(call.read([first]), { params: [first, ...params], ...first === "-" && { stdin: undefined } });
}

/** Follows a command that is given as one string, or else as standard input. */
export function scriptOrStdin(
  call: Call,
  code: string | undefined,
  changes: Parameters<Call["script"]>[1] = {},
): string {
  return code ? call.script(code, changes) : call.script(call.run.stdin ?? "", { ...changes, stdin: undefined });
}

/** Shells, and programs that hand a string to one. */
export const SHELLS: Handlers = {
  shell,
  "su": (call) => call.line.has("-u") ? call.start(call.rest(0)) : scriptOrStdin(call, call.line.value("-c")),
  "shell-input": (call) => scriptOrStdin(call, undefined),
  "script": (call) => call.line.has("-c") ? call.script(call.line.value("-c") ?? "") : call.start(call.rest(1)),
  "watch": (call) =>
    call.line.has("-x")
      ? call.start(call.operands, { repeats: true })
      : call.script(call.operands.join(" "), { repeats: true }),
  "nix-shell": (call) =>
    call.script(call.args[call.args.findIndex((arg) => /^--(run|command)$/.test(arg)) + 1 || -1] ?? ""),
  "screen": (call) => call.line.has("-X", "-r", "-x", "-l") ? undefined : call.start(call.operands),
  "tmux": (call) => {
    const typed = call.operands.filter((_, index) =>
      index > 0 && !(call.line.doubtful.has(index) && !call.operands[index].includes(" "))
    );
    if (/^(new|send|split|run)/.test(call.operands[0] ?? "")) {
      call.script(typed.filter((word) => !/^(Enter|C-.)$/.test(word)).join(" "));
    }
  },
  "foreign-shell": (call) => {
    if (call.args.some((arg) => /^[-/](c|command|e|ec|enc\w*)$/i.test(arg))) {
      call.hazard("foreign-shell", call.run.program);
    }
  },
};

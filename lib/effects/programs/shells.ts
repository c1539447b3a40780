import type { Call } from "../call.ts";
import { isKnown } from "../unknown.ts";
import type { ProgramTable } from "./types.ts";

const TAKES_VALUE = /^([-+]\w*[oO]|--rcfile|--init-file)$/;

/** A shell takes its code from `-c`, from a file, or from standard input. */
function shell(call: Call): string | void {
  let at = 0;
  let flags = "";
  for (; /^[-+]./.test(call.args[at] ?? ""); at++) {
    const arg = call.args[at];
    if (arg.startsWith("--command=")) return call.script(arg.slice("--command=".length));
    flags += arg === "--command" ? "c" : arg[1] === "-" ? "" : arg;
    if (TAKES_VALUE.test(arg)) at++;
  }
  const [first, ...params] = call.args.slice(at);
  if (flags.includes("n")) return;
  if (flags.includes("c")) return call.script(first ?? "", { params: params.length ? params : ["sh"] });
  if (first === undefined && flags.includes("i") && !isKnown(call.run.stdin ?? "")) {
    call.hazard("unknown-code", `an interactive ${call.run.program} that another program drives`);
  }
  if (first === undefined || flags.includes("s")) {
    return call.script(call.run.stdin ?? "", { stdin: undefined, params: ["sh", ...call.args.slice(at)] });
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
export const SHELLS: ProgramTable = {
  "sh bash rbash zsh dash ksh mksh ash fish csh tcsh yash": shell,
  "su runuser": (call) => call.line.has("-u") ? call.start(call.rest(0)) : scriptOrStdin(call, call.line.value("-c")),
  "at batch": (call) => scriptOrStdin(call, undefined),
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
  "pwsh powershell pwsh.exe powershell.exe cmd.exe": (call) => {
    if (call.args.some((arg) => /^[-/](c|command|e|ec|enc\w*)$/i.test(arg))) {
      call.hazard("foreign-shell", call.run.program);
    }
  },
};

import type { Call } from "../call.ts";
import type { Language } from "../code/calls.ts";
import { interpret, runFile } from "./interpreters.ts";
import type { Handler, Handlers } from "./types.ts";

/** The value of one of these options, given as the next word or after `=`. */
function valueOf({ args }: Call, names: readonly string[]): string | undefined {
  const at = args.findIndex((arg) => names.includes(arg.split("=")[0]));
  return at < 0 ? undefined : /=([^]*)/.exec(args[at])?.[1] ?? args[at + 1];
}

/** A console that a subcommand opens. It takes its code from an option, or else from standard input. */
function opensWith(verb: RegExp, language: Language, ...options: string[]): Handler {
  return (call) => {
    if (verb.test(call.operands[0] ?? "")) {
      return interpret(call, language, valueOf(call, options) ?? call.run.stdin ?? "");
    }
  };
}

function rails(call: Call): string | void {
  const [verb = "", code = "-"] = call.operands;
  if (/^c(onsole)?$/.test(verb)) return interpret(call, "ruby", call.run.stdin ?? "");
  if (/^r(unner)?$/.test(verb)) {
    return /^-$|\.rb$/.test(code) ? runFile(call, "ruby", 1) : interpret(call, "ruby", code);
  }
}

/** The consoles of frameworks, which run code with the application's database at hand. */
export const CONSOLES: Handlers = {
  rails,
  "irb": (call) => interpret(call, "ruby", call.run.stdin ?? ""),
  "python-console": opensWith(/^shell(_plus)?$/, "python", "-c", "--command"),
  "tinker": opensWith(/^tinker$/, "php", "--execute"),
  "php-eval": (call) =>
    /^((php[:-])?eval|ev)$/.test(call.operands[0] ?? "") ? interpret(call, "php", call.operands[1] ?? "") : undefined,
};

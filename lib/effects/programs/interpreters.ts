import type { Call } from "../call.ts";
import { followProgram, type Language } from "../one-liners/calls.ts";
import { isKnown, unknownOutput } from "../unknown.ts";
import { codeHazard } from "./code.ts";
import { readOperands } from "./operands.ts";
import type { ProgramTable } from "./types.ts";

/** Follows the plain shell-outs and file calls in a piece of code, and gives what it may print. */
export function interpret(call: Call, language: Language, code: string): string {
  return unknownOutput(call.run.program) + followProgram(call, language, code);
}

/** An interpreter takes its code from an option, from a file, or from standard input. */
function interpreter(call: Call, language: Language, inline: readonly string[]): string | void {
  if (!inline.length) {
    const code = call.contentOf(call.operands[0] ?? "-");
    if (!isKnown(code) && codeHazard(code) === "downloaded-code") {
      call.hazard("downloaded-code", `a download run by ${call.run.program}`);
    }
    return interpret(call, language, code);
  }
  if (language === "perl" || language === "ruby") {
    if (call.line.has("-i")) call.touch("write", call.operands);
    else if (call.line.has("-n", "-p")) call.touch("read", call.operands);
  }
  return interpret(call, language, inline.join("\n"));
}

/** Interpreters whose one-liners Belay reads. */
export const INTERPRETERS: ProgramTable = {
  python: (call) => {
    // The module's own arguments follow it, and are no options of Python's.
    const module = call.args.indexOf("-m");
    const isFirst = module >= 0 && !call.line.has("-c") && call.line.has("-m");
    return isFirst ? call.start(call.args.slice(module + 1)) : interpreter(call, "python", call.line.values("-c"));
  },
  node: (call) => {
    const prints = call.line.has("-p") && !call.line.has("-e");
    const inline = prints ? call.operands.slice(0, 1).map((code) => `print(${code})`) : call.line.values("-e");
    return interpreter(call, "node", inline);
  },
  deno: (call) => call.operands[0] === "eval" ? interpret(call, "node", call.operands[1] ?? "") : readOperands(call),
  perl: (call) => interpreter(call, "perl", call.line.values("-e", "-E")),
  ruby: (call) => interpreter(call, "ruby", call.line.values("-e")),
  // Their calls are spelled as PHP's are.
  "lua rscript": (call) => interpreter(call, "php", call.args.filter((_, index) => call.args[index - 1] === "-e")),
  osascript: (call) => {
    for (const [, code] of call.line.values("-e").join("\n").matchAll(/do shell script "((?:[^"\\]|\\.)*)"/g)) {
      call.script(code.replace(/\\(.)/g, "$1"));
    }
  },
  php: (call) => interpreter(call, "php", call.line.values("-r")),
};

import { basename } from "@std/path";
import type { Call } from "../call.ts";
import { followProgram, type Language } from "../code/calls.ts";
import { runCodeFile, runShellScript } from "../scripts/files.ts";
import { findManifest, hasScript, manifestAt, runPackageScript } from "../scripts/packages.ts";
import { selectMembers } from "../scripts/workspaces.ts";
import { isFileContent, isKnown, unknownOutput } from "../unknown.ts";
import { codeHazard } from "./code.ts";
import { readOperands } from "./operands.ts";
import type { Handlers } from "./types.ts";

/** What an interpreter adds to a path that names no file. */
const COMPLETIONS: Readonly<Record<string, readonly string[]>> = {
  python: ["/__main__.py"],
  node: [".js", "/index.js"],
};

/** Follows the plain shell-outs and file calls in a piece of code, and gives what it may print. */
export function interpret(call: Call, language: Language, code: string): string {
  const [file] = call.analysis.filesIn(code);
  const script = file ? call.scriptAt(file) : undefined;
  if (!isKnown(code) && codeHazard(code, call.analysis.programs) === "downloaded-code" && !/["'`]/.test(code)) {
    call.hazard("downloaded-code", `a download run by ${call.run.program}`);
  }
  // Code that is one file's content, as in `python < x.py`, is that script.
  const printed = script && isFileContent(code)
    ? runCodeFile(call, language, script, [])
    : followProgram(call, language, code);
  return unknownOutput(call.run.program) + printed;
}

/** Follows the file that the operand at `at` names, or else standard input. */
export function runFile(call: Call, language: Language | "shell", at: number): string {
  const [path = "-", ...args] = call.rest(at);
  for (const ending of path === "-" ? [] : ["", ...COMPLETIONS[language] ?? []]) {
    const script = call.scriptAt(path + ending);
    if (!script) continue;
    const printed = language === "shell"
      ? runShellScript(call, script, args)
      : runCodeFile(call, language, script, args);
    return unknownOutput(call.run.program) + printed;
  }
  return language === "shell" ? "" : interpret(call, language, call.contentOf(path));
}

/** An interpreter takes its code from an option, from a file, or from standard input. */
function interpreter(call: Call, language: Language, inline: readonly string[]): string | void {
  if (!inline.length) return runFile(call, language, 0);
  if (language === "perl" || language === "ruby") {
    if (call.line.has("-i")) call.touch("write", call.operands);
    else if (call.line.has("-n", "-p")) call.touch("read", call.operands);
  }
  return interpret(call, language, inline.join("\n"));
}

/** A project's own command, run as `python manage.py …` or `php artisan …`, counts under its own name too. */
function frameworkCommand(call: Call): string {
  return /(^|\/)(manage\.py|artisan)$/.test(call.operands[0] ?? "")
    ? call.start([basename(call.operands[0]), ...call.rest(1)])
    : "";
}

function python(call: Call): string | void {
  if (call.line.has("-c") || !call.line.has("-m")) {
    return frameworkCommand(call) + (interpreter(call, "python", call.line.values("-c")) ?? "");
  }
  // The module's own arguments follow it, and are no options of Python's.
  const module = call.line.values("-m")[0] ?? "";
  const args = call.args.slice(call.args.findIndex((arg) => arg === module || arg.endsWith(`m${module}`)) + 1);
  const path = module.replaceAll(".", "/");
  const script = call.scriptAt(`${path}.py`) ?? call.scriptAt(`${path}/__main__.py`);
  return (script ? runCodeFile(call, "python", script, args) : "") + call.start([module, ...args]);
}

function node(call: Call): string | void {
  const { line, operands } = call;
  const [name, manifest] = [line.value("--run"), line.has("--run") && findManifest(call, ".")];
  if (name && manifest) return runPackageScript(call, manifest, name, { args: operands });
  if (line.has("--check")) return;
  const preloaded = [
    ...line.values("--require", "--import"),
    ...call.run.env.NODE_OPTIONS?.match(/[./][^\s"']+/g) ?? [],
  ];
  for (const script of preloaded.flatMap((path) => call.scriptAt(path) ?? [])) runCodeFile(call, "node", script, []);
  const prints = line.has("-p") && !line.has("-e");
  return interpreter(call, "node", prints ? operands.slice(0, 1).map((code) => `print(${code})`) : line.values("-e"));
}

function denoTask(call: Call): string {
  const { line, operands: [, name = "", ...args] } = call;
  const config = line.value("--config");
  const own = config ? manifestAt(call, config) : findManifest(call, ".");
  const manifests = line.has("--recursive", "--filter")
    ? selectMembers(call, ".", line.values("--filter"))
    : [own && !hasScript(own, name) ? manifestAt(call, `${own.folder}/package.json`) : own];
  return manifests.map((one) =>
    one
      ? runPackageScript(call, one, name, { args, cwd: line.value("--cwd"), hooks: one.file.endsWith("package.json") })
      : ""
  ).join("");
}

function deno(call: Call): string | void {
  const [verb = "", second = ""] = call.operands;
  if (verb === "eval") return interpret(call, "node", second);
  readOperands(call);
  if (verb === "task" || (verb === "run" && /^\w[\w:-]*$/.test(second))) return unknownOutput("deno") + denoTask(call);
  if (verb === "run" || verb.includes(".")) return runFile(call, "node", Number(verb === "run"));
}

/** Interpreters whose one-liners and files Belay reads. */
export const INTERPRETERS: Handlers = {
  python,
  node,
  deno,
  perl: (call) => interpreter(call, "perl", call.line.values("-e", "-E")),
  ruby: (call) => interpreter(call, "ruby", call.line.values("-e")),
  // Their calls are spelled as PHP's are.
  "lua": (call) => interpreter(call, "php", call.args.filter((_, index) => call.args[index - 1] === "-e")),
  osascript: (call) => {
    for (const [, code] of call.line.values("-e").join("\n").matchAll(/do shell script "((?:[^"\\]|\\.)*)"/g)) {
      call.script(code.replace(/\\(.)/g, "$1"));
    }
  },
  php: (call) => frameworkCommand(call) + (interpreter(call, "php", call.line.values("-r")) ?? ""),
};

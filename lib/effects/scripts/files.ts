import { basename } from "@std/path";
import { LIMITS } from "../../limits.ts";
import type { Call } from "../call.ts";
import { followProgram, type Language } from "../code/calls.ts";
import { codeHazard } from "../handlers/code.ts";
import { isKnown, unknownOutput, unknownValue } from "../unknown.ts";
import type { Script } from "./load.ts";

const COSTLY_STEPS = 5000;

/** Follows a file that runs as a program. A long one is read once, however many workspaces run it in the same way. */
function runOnce(call: Call, script: Script, follow: (inside: Call) => string): string {
  const { analysis, run: { program, args, stdin, env, cwd } } = call;
  const variables = Object.entries(env).filter(([name]) => !/^(npm_|INIT_CWD$)/.test(name));
  const key = JSON.stringify([script.file, args, stdin, variables]);
  if (!script.authored && analysis.costly.has(key)) {
    if (analysis.costly.get(key) !== cwd) analysis.leaveUnread(script.file, "read for one folder only");
    return unknownOutput(program);
  }
  const before = analysis.budget.spent;
  const output = call.enter(script, follow);
  if (analysis.budget.spent - before > COSTLY_STEPS) analysis.costly.set(key, cwd);
  return output;
}

/** Follows a shell script that runs in a shell of its own. */
export function runShellScript(call: Call, script: Script, args: readonly string[]): string {
  const changes = { params: [script.file, ...args], env: { BASH_SOURCE: script.file, BASH_ENV: "" } };
  return runOnce(call, { ...script, args }, (inside) => inside.script(script.text, changes));
}

/** Follows a file of code. Of those that the session did not write, only Python and JavaScript are read. */
export function runCodeFile(call: Call, language: Language, script: Script, args: readonly string[]): string {
  if (!script.authored && language !== "python" && language !== "node") return "";
  if (!script.authored && script.text.length > LIMITS.codeChars) {
    call.analysis.leaveUnread(script.file, "too large");
    return "";
  }
  return runOnce(call, script, (inside) => {
    if (!isKnown(script.text) && codeHazard(script.text, call.analysis.programs) === "downloaded-code") {
      inside.hazard("downloaded-code", `a download run by ${call.run.program}`);
    }
    if (script.text === unknownValue()) inside.hazard("unknown-code", `${script.file}, which is too large to read`);
    return followProgram(inside, language, script.text, { file: script.file, args });
  });
}

/** Follows the file that a shell is told to read before anything else. */
export function runStartupFile(call: Call, path: string | undefined): void {
  const script = path ? call.scriptAt(path) : undefined;
  if (script) runShellScript(call, script, []);
}

/** The file that a command's name stands for: a path, or a file in a folder that the call itself puts on the PATH. */
function executableOf(call: Call, name: string): string | undefined {
  if (name.includes("/")) return call.absolute(name);
  const { env, files, written, links } = call.analysis;
  const usual = env.PATH?.split(":");
  const added = call.run.env.PATH?.split(":").filter((folder) => !usual?.includes(folder));
  return added?.map((folder) => call.absolute(`${folder || "."}/${name}`))
    .find((path) => written.has(path) || links.has(path) || files.stat(path)?.executable);
}

/** The language that a script's first line names. Without one, it is the shell's. */
export function languageOf({ analysis: { programs } }: Call, text: string): Language | "shell" | undefined {
  const named = /^#!(.*)/.exec(text)?.[1].match(/[^\s/]+/g) ?? ["sh"];
  const languages = named.map((name) => programs.find(name).description.language);
  const language = languages.includes("shell") ? "shell" : languages.find(Boolean);
  return language === "other" ? undefined : language;
}

/** Follows the file that a command's name stands for, if there is one. */
export function runExecutable(call: Call, name: string): string {
  const path = executableOf(call, name);
  if (!path) return "";
  // A program that this call has copied or linked counts under both names, as the copying may fail.
  const origin = basename(call.analysis.links.get(path) ?? call.analysis.copies.get(path) ?? name);
  if (origin !== basename(name)) call.start([origin, ...call.args]);
  const script = call.scriptAt(path);
  const language = script && languageOf(call, script.text);
  if (!script || !language) return "";
  if (language !== "shell") return runCodeFile(call, language, script, call.args);
  runStartupFile(call, call.run.env.BASH_ENV);
  return runShellScript(call, script, call.args);
}

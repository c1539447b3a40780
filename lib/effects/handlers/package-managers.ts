import { words } from "../../text/format.ts";
import { prettyJson } from "../../text/json.ts";
import type { Call } from "../call.ts";
import type { CommandLine } from "../../programs/command-line.ts";
import { parseCommandLine } from "../../programs/parse.ts";
import { findManifest, hasScript, type Manifest, runPackageScript } from "../scripts/packages.ts";
import { selectMembers, workspaceRoot } from "../scripts/workspaces.ts";
import { isKnown, unknownOutput, unknownValue } from "../unknown.ts";
import { interpret, runFile } from "./interpreters.ts";
import type { Handlers } from "./types.ts";
import { wrapped } from "./wrappers.ts";

const INSTALL = words("preinstall install postinstall prepare");
/** The package's own scripts that a command runs on its way. */
const LIFECYCLES: Readonly<Record<string, readonly string[]>> = {
  "": INSTALL,
  install: INSTALL,
  ci: INSTALL,
  pack: words("prepack prepare postpack"),
  publish: words("prepublishOnly prepack prepare postpack publish postpublish"),
  version: words("preversion version postversion"),
};
const COMMON =
  "add audit cache config create help import info init link list ls outdated patch remove rm unlink update why";
/** Commands of the manager's own. Any other word is a script, or else a package's program. */
const OWN_COMMANDS: Readonly<Record<string, readonly string[]>> = {
  pnpm: words(`${COMMON} dedupe deploy env fetch prune rebuild setup store uninstall up`),
  yarn: words(`${COMMON} dedupe global npm plugin set up upgrade`),
  bun: words(`${COMMON} build pm test upgrade`),
};

/** Starts a package's program, named with or without its scope and version. */
function startPackage(call: Call, skip: number): string {
  const code = call.line.value("--call");
  if (code || call.line.has("--shell-mode")) return call.script(code ?? wrapped(call, skip).join(" "));
  const [name = "", ...args] = wrapped(call, skip);
  return call.start([name.replace(/(.)(@|==)[^/]*$/, "$1").replace(/^aws-cdk$/, "cdk"), ...args]);
}

/** The packages that the options point at. */
function packagesOf(call: Call, line: CommandLine): Manifest[] {
  const folder = line.value("--prefix", "--dir", "--cwd") ?? ".";
  const selectors = line.values("--workspace", "--filter");
  const members = selectors.length || line.has("--workspaces", "--recursive");
  if (members && workspaceRoot(call, folder)) return selectMembers(call, folder, selectors);
  const own = findManifest(call, line.has("--workspace-root") && workspaceRoot(call, folder) || folder);
  return own ? [own] : [];
}

/** Follows the script, the file or the package's program that the operand at `at` names. */
function runNamed(call: Call, at: number): string | void {
  const name = call.operands[at];
  const isNpm = call.run.family === "npm";
  if (!name || (isNpm && call.line.has("--help"))) return;
  // Npm takes every option before `--` for itself. The others hand on all that follows the name.
  const line = isNpm ? call.line : parseCommandLine(call.line.program, call.args.slice(0, call.line.positions[at]));
  const args = isNpm
    ? call.operands.slice(at + 1)
    : call.rest(at).slice(1).filter((arg, index) => index || arg !== "--");
  const having = packagesOf(call, line).filter((manifest) => hasScript(manifest, name));
  const hooks = !line.has("--ignore-scripts");
  if (having.length || isNpm) return having.map((one) => runPackageScript(call, one, name, { args, hooks })).join("");
  if (call.run.family === "bun" && /[./]/.test(name)) return runFile(call, name.endsWith(".sh") ? "shell" : "node", at);
  if (isKnown(name)) return call.start([name, ...args]);
}

/** `yarn workspace NAME …` and `yarn workspaces foreach …` run another command of Yarn's in some members. */
function inWorkspaces(call: Call): string {
  const [verb, second] = call.operands;
  const selectors = verb === "workspace" ? [second ?? ""] : call.line.values("--include", "--from");
  const command = call.rest(verb === "workspace" || second === "foreach" ? 2 : 1);
  const folders = selectMembers(call, ".", selectors).map(({ folder }) => folder);
  return (folders.length ? folders : [`/${unknownValue()}`]).map((cwd) => call.start(["yarn", ...command], { cwd }))
    .join("");
}

/** `npm pkg set scripts.NAME=CODE` writes a script, which is then the session's own. */
function setScripts(call: Call): void {
  const added = call.operands.slice(2).map((pair) => /^scripts[.[](.+?)\]?=([^]*)/.exec(pair)?.slice(1))
    .filter((pair) => pair !== undefined);
  for (const { file, fields, scripts } of added.length ? packagesOf(call, call.line) : []) {
    const content = prettyJson({ ...fields, scripts: { ...scripts, ...Object.fromEntries(added) } });
    call.touch("write", [file], { content });
  }
}

function packageManager(call: Call): string | void {
  const { line, operands: [verb = "", ...operands], run: { family } } = call;
  if (line.has("--eval", "--print")) return interpret(call, "node", line.values("--eval", "--print").join("\n"));
  if (/^(exec|x|dlx)$/.test(verb)) return startPackage(call, 1);
  if (verb === "pkg" && operands[0] === "set") return setScripts(call);
  if (verb === "run") return runNamed(call, 1);
  if (family === "yarn" && /^workspaces?$/.test(verb)) return inWorkspaces(call);
  if (Object.hasOwn(LIFECYCLES, verb)) {
    // Only an install of everything runs the package's own scripts, and only a new version runs those of `version`.
    const runs = verb
      ? verb === "version" ? operands.length : !operands.length
      : family === "yarn" && !call.args.length;
    if (!runs || line.has("--ignore-scripts", "--help", "--global")) return;
    return packagesOf(call, line).flatMap((one) => LIFECYCLES[verb].map((name) => runPackageScript(call, one, name)))
      .join("");
  }
  if (OWN_COMMANDS[family]?.includes(verb)) return;
  if (family !== "npm") return runNamed(call, 0);
}

/** Package managers: the scripts and programs that they run. */
export const PACKAGE_MANAGERS: Handlers = {
  "package-program": (call) => startPackage(call, 0),
  "package-manager": (call) => unknownOutput(call.run.program) + (packageManager(call) ?? ""),
};

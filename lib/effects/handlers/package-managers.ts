import { attempt } from "../../host/files.ts";
import { words } from "../../text/format.ts";
import { prettyJson } from "../../text/json.ts";
import { linearRegExp } from "../../text/linear-regexp.ts";
import type { Call } from "../call.ts";
import { parseCommandLine } from "../../programs/parse.ts";
import { hasScript, type Manifest, runPackageScript } from "../scripts/packages.ts";
import { installedPackages, selectedPackages } from "../scripts/selected-packages.ts";
import { selectMembers } from "../scripts/workspaces.ts";
import { isKnown, unknownOutput, unknownValue } from "../unknown.ts";
import { interpret, runFile } from "./interpreters.ts";
import type { Handlers } from "./types.ts";
import { wrapped } from "./wrappers.ts";

const INSTALL = words("preinstall install postinstall prepare");
/** The package's own scripts that a command runs on its way. */
const LIFECYCLES: Readonly<Record<string, readonly string[]>> = {
  install: INSTALL,
  ci: INSTALL,
  pack: words("prepack prepare postpack"),
  publish: words("prepublishOnly prepack prepare postpack publish postpublish"),
  version: words("preversion version postversion"),
};
const NPM_SHORTHANDS = ["-ws", "-iwr"];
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

/** The scripts that a name stands for. To pnpm, `/^build:/` is a regular expression. */
function scriptsNamed(call: Call, manifest: Manifest, name: string): string[] {
  const source = call.run.family === "pnpm" ? /^\/(.+)\/$/.exec(name)?.[1] : undefined;
  if (!source) return hasScript(manifest, name) ? [name] : [];
  const pattern = attempt(() => linearRegExp(source));
  return pattern ? Object.keys(manifest.scripts).filter((script) => script.match(pattern)) : [];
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
  const hooks = !line.has("--ignore-scripts");
  const outputs = selectedPackages(call, line).flatMap((manifest) =>
    scriptsNamed(call, manifest, name).map((script) => runPackageScript(call, manifest, script, { args, hooks }))
  );
  if (outputs.length || isNpm) return outputs.join("");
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
  for (const { file, fields, scripts } of added.length ? selectedPackages(call, call.line) : []) {
    const content = prettyJson({ ...fields, scripts: { ...scripts, ...Object.fromEntries(added) } });
    call.touch("write", [file], { content });
  }
}

/** Follows the scripts that a command such as `install` or `publish` runs on its way. */
function runLifecycle(call: Call, verb: string): string | void {
  const { line } = call;
  // Only an install of everything runs the package's own scripts, and only a new version runs those of `version`.
  const hasArgument = call.operands.length > 1;
  if (verb === "version" ? !hasArgument : hasArgument) return;
  if (line.has("--ignore-scripts", "--help", "--global", "--lockfile-only")) return;
  const scripts = LIFECYCLES[verb];
  const packages = scripts === INSTALL ? installedPackages(call, line) : selectedPackages(call, line);
  return packages.flatMap((manifest) => scripts.map((name) => runPackageScript(call, manifest, name))).join("");
}

/** Npm reads `-ws` and `-iwr` as one option each, and not as bundles of letters. */
function withShorthands(call: Call): Call {
  if (call.run.family !== "npm" || !call.args.some((arg) => NPM_SHORTHANDS.includes(arg))) return call;
  const end = call.args.includes("--") ? call.args.indexOf("--") : Infinity;
  const args = call.args.map((arg, index) => index < end && NPM_SHORTHANDS.includes(arg) ? `-${arg}` : arg);
  return call.readAs(parseCommandLine(call.line.program, args));
}

function packageManager(call: Call): string | void {
  const { line, operands: [verb = "", ...operands], run: { family } } = call;
  if (line.has("--eval", "--print")) return interpret(call, "node", line.values("--eval", "--print").join("\n"));
  if (/^(exec|x|dlx)$/.test(verb)) return startPackage(call, 1);
  if (verb === "pkg" && operands[0] === "set") return setScripts(call);
  if (verb === "run") return runNamed(call, 1);
  if (family === "yarn" && /^workspaces?$/.test(verb)) return inWorkspaces(call);
  if (family === "yarn" && !call.args.length) return runLifecycle(call, "install");
  if (Object.hasOwn(LIFECYCLES, verb)) return runLifecycle(call, verb);
  if (OWN_COMMANDS[family]?.includes(verb)) return;
  if (family !== "npm") return runNamed(call, 0);
}

/** Package managers: the scripts and programs that they run. */
export const PACKAGE_MANAGERS: Handlers = {
  "package-program": (call) => startPackage(call, 0),
  "package-manager": (call) => unknownOutput(call.run.program) + (packageManager(withShorthands(call)) ?? ""),
};

import { parsePathspec } from "../../git/pathspec.ts";
import { settingsInEnv } from "../../git/config-sources.ts";
import type { Call } from "../call.ts";
import { move } from "./copy.ts";
import { followAlias } from "./git-alias.ts";
import { applyWithGit } from "./patches.ts";
import { gitFolder, gitVariables, repositoryOf } from "../git-run.ts";
import { startsUnknown } from "../unknown.ts";

const COMMAND_SETTING = /^(core\.(sshcommand|pager|editor|fsmonitor)|sequence\.editor|diff\.external|pager\.[\w-]+)$/;
const COMMAND_VARIABLE = /^GIT_(SSH_COMMAND|PAGER|(SEQUENCE_)?EDITOR|EXTERNAL_DIFF)$/;

/** The commands that this run's own settings, variables and options tell git to start. */
function helpersOf({ line, run, analysis }: Call): string[] {
  return [
    ...settingsInEnv(gitVariables(run, analysis.env)).flatMap(({ key, value }) =>
      COMMAND_SETTING.test(key) && value ? value : []
    ),
    ...Object.keys(run.env).filter((name) => COMMAND_VARIABLE.test(name)).map((name) => run.env[name]),
    ...line.values("--upload-pack", "--receive-pack"),
  ].filter((code) => !startsUnknown(code));
}

/** Git: the files that it changes or shows, the commands that it runs, and the facts that it prints. */
export function git(call: Call): string | void {
  const [verb = "", ...operands] = call.operands;
  const { line, run } = call;
  const cwd = gitFolder(run);
  const inFolder = (paths: readonly string[]): string[] =>
    paths.map((path) => path[0] === "/" || path === "-" ? path : `${cwd}/${path}`);
  const named = (pathspecs: readonly string[]): string[] =>
    inFolder(pathspecs.flatMap((pathspec) => {
      const { path, magic } = parsePathspec(pathspec);
      if (magic.has("exclude")) return [];
      return magic.has("top") ? `${repositoryOf(run, call.analysis.files)?.root ?? cwd}/${path}` : path;
    }));
  // A helper that is git itself would inherit the variable that names it.
  for (const code of run.via.includes("git") ? [] : helpersOf(call)) call.script(code, { cwd, stdin: undefined });
  if (run.rehearsal) return;
  switch (verb) {
    case "rm":
      return line.has("--cached")
        ? undefined
        : call.touch("delete", named(operands), { recursive: line.has("-r"), moved: !line.has("-f") });
    case "mv":
      return move(call, inFolder(operands));
    case "restore":
      return line.has("-S") && !line.has("-W") ? undefined : call.touch("write", named(operands), { recursive: true });
    case "checkout":
      return call.touch("write", named(call.operands.slice(line.dashes ?? 2)), { recursive: true });
    case "apply":
    case "am":
      return applyWithGit(call, inFolder(operands), cwd);
    case "show":
    case "cat-file":
      return call.touch("read", inFolder(operands.flatMap((object) => /^[^:]*:(.+)/.exec(object)?.[1] ?? [])));
    case "diff":
    case "blame":
    case "add":
      return line.has("--stat", "--name-only", "--quiet") ? undefined : call.touch("read", named(operands));
    case "rebase":
      return line.values("-x").map((command) => call.script(command, { cwd })).join("");
    case "submodule":
      return operands[0] === "foreach" ? call.script(operands.slice(1).join(" "), { cwd }) : undefined;
    case "bisect":
      return operands[0] === "run" ? call.start(call.rest(2), { cwd }) : undefined;
    case "rev-parse":
    case "branch": {
      const asksBranch = line.has("--show-current") || (line.has("--abbrev-ref") && operands[0] === "HEAD");
      const repository = asksBranch || line.has("--show-toplevel") ? repositoryOf(run, call.analysis.files) : undefined;
      return asksBranch ? repository?.branch : repository?.root;
    }
    default:
      return verb ? followAlias(call, verb) : undefined;
  }
}

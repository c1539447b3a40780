import { resolve } from "@std/path";
import { gitFolder, gitVariables, repositoryOf } from "../../../effects/git-run.ts";
import type { Effect, Run } from "../../../effects/types.ts";
import { settingsInEnv } from "../../../git/config-sources.ts";
import type { RuleContext } from "../../context.ts";
import { isInTemp } from "../paths.ts";

const [OFF, ON, ANY] = [/^(0|false)$/, /^(1|true)$/, /./];

/** The variables by which hook managers skip hooks, with the values that do so. */
const SKIPPING_VARIABLES = {
  HUSKY: OFF,
  HUSKY_SKIP_HOOKS: ON,
  LEFTHOOK: OFF,
  LEFTHOOK_EXCLUDE: ANY,
  SKIP: ANY,
  PREK_SKIP: ANY,
  SKIP_SIMPLE_GIT_HOOKS: ON,
  OVERCOMMIT_DISABLE: ON,
  HK: OFF,
  HK_SKIP_STEPS: ANY,
};

/** Whether the command itself points git at a folder that holds no hooks. */
function pointsAtNoHooks(run: Run, context: RuleContext): boolean {
  const { files, env } = context;
  const setting = settingsInEnv(gitVariables(run, env)).findLast(({ key }) => key === "core.hookspath");
  if (!setting) return false;
  const folder = resolve(repositoryOf(run, files)?.root ?? run.cwd, setting.value ?? "");
  return !setting.value || isInTemp({ path: `${folder}/hook` }, context) || !files.list(folder).length;
}

/** Whether a run skips git's hooks, other than in a scratch repository. */
function runSkipsHooks(run: Run, context: RuleContext): boolean {
  const skips = run.line.has("--no-verify", "--no-commit-hooks") || pointsAtNoHooks(run, context) ||
    Object.entries(SKIPPING_VARIABLES).some(([name, value]) => value.test(run.env[name] ?? ""));
  return skips && !isInTemp({ path: gitFolder(run) }, context);
}

/** A mode for chmod that leaves the owner unable to run the file. */
const NOT_EXECUTABLE = /^[ua]?-[rw]*x|^0?[0246][0-7]{2}$/;

/** Whether a run skips git's hooks, or an effect on a hook's file keeps it from running. */
export function skipsGitHooks(effect: Effect, context: RuleContext): boolean {
  if (effect.kind === "run") return runSkipsHooks(effect, context);
  return effect.kind === "delete" || !!effect.by?.args.some((arg) => NOT_EXECUTABLE.test(arg));
}

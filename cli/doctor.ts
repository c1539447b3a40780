import { hooksOf } from "../hooks/mod.ts";
import { type Finding, findings } from "../lib/doctor-finding.ts";
import { which } from "../lib/host/which.ts";
import { INSTALLERS } from "../lib/install/installers.ts";
import { keptPolicyOf } from "../lib/place/user.ts";
import { describeProblem } from "../lib/policy/layer.ts";
import type { Workspace } from "../lib/rules/context.ts";
import type { Engine } from "../lib/engine.ts";
import { warningsOf } from "../lib/policy-check/warnings.ts";
import type { Command } from "./command.ts";
import { checkGit } from "./doctor/git.ts";
import { checkState } from "./doctor/state.ts";
import { report, table } from "./output.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

async function checkPolicy(workspace: Workspace & Engine): Promise<Finding[]> {
  const { policy, place } = workspace;
  const warn = (detail: string, fix: string): Finding => ({ status: "warn", check: "policy", detail, fix });
  return [
    ...findings(
      "policy",
      policy.problems.map(describeProblem),
      "Mend that line.",
      policy.sources.map(({ file }) => file).join(", ") || "built-in rules only",
    ),
    ...(await warningsOf(workspace)).map((problem) =>
      warn(describeProblem(problem), "Mend that line, and run `belay test`.")
    ),
    ...policy.refused.map((problem) => warn(describeProblem(problem), "Remove the change, or have the lock lifted.")),
    ...policy.sources.filter(({ file }) => file === keptPolicyOf(place)).map(() =>
      warn("the project's policy is gone, and its last copy holds", "Bring it back, or run `belay init`.")
    ),
    ...policy.audit
      ? [warn("audit mode is on, so nothing is stopped", "Remove `mode: audit` once the log looks right.")]
      : [],
    ...[...policy.hooksOff.keys()].map((hook) =>
      warn(`${hook} is switched off`, "Remove `off` under `hooks`, unless it is meant.")
    ),
  ];
}

async function examine(workspace: Workspace & Engine): Promise<Finding[]> {
  const hooks = hooksOf(workspace.policy.profiles).filter((hook) => workspace.policy.runs(hook.name));
  const missing = hooks.flatMap((hook) =>
    (hook.needs?.(workspace) ?? []).filter((name) => !which(workspace, name)).map((name) =>
      `${hook.name} needs ${name}, which is not on PATH`
    )
  );
  return [
    ...(await Promise.all(INSTALLERS.map((installer) => installer.check(workspace, hooks)))).flat(),
    ...await checkPolicy(workspace),
    ...await checkState(workspace),
    ...checkGit(workspace),
    ...(await Promise.all(
      workspace.catalog.profiles.filter(({ name }) => workspace.policy.profiles.has(name)).map((profile) =>
        profile.checks?.(workspace) ?? []
      ),
    )).flat(),
    ...findings("programs", missing, "Install it, or change the hook's settings.", "none is missing"),
  ];
}

export const doctor: Command = {
  usage: "doctor",
  summary:
    "Check that Belay holds in a session that starts here, and say how to mend what does not. Exits 1 on a fault.",
  options: { ...PROJECT_OPTION, ...JSON_OPTION },
  async run(args, host) {
    const all = await examine({ ...await openWorkspace(args, host), catalog: host.catalog });
    const ok = all.every(({ status }) => status !== "fail");
    report(
      args,
      { ok, findings: all },
      () =>
        table(
          all.flatMap((
            { status, check, detail, fix },
          ) => [[status, check, detail], ...fix ? [["", "", `Fix: ${fix}`]] : []]),
          { headings: ["result", "check", "detail"], wraps: true },
        ),
    );
    return ok ? 0 : 1;
  },
};

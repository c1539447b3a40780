import { join } from "@std/path";
import { hooksOf } from "../hooks/mod.ts";
import { fatalFaults, MANAGED_SETTINGS, readSettings } from "../lib/agents/claude/settings.ts";
import { wiredHooks } from "../lib/agents/claude/wiring.ts";
import { CATALOG } from "../lib/belay.ts";
import { type Finding, findings } from "../lib/hook/finding.ts";
import { which } from "../lib/host/which.ts";
import { SCOPE_NAMES, scopeOf } from "../lib/install/scope.ts";
import { describeProblem } from "../lib/policy/layer.ts";
import type { Workspace } from "../lib/rules/scene.ts";
import { messageOf } from "../lib/text/format.ts";
import type { JsonObject } from "../lib/text/json.ts";
import type { Command } from "./command.ts";
import { checkCanary, checkExecutables, checkWiring } from "./doctor/installation.ts";
import { report, table } from "./output.ts";
import { JSON_OPTION, openWorkspace, PROJECT_OPTION } from "./workspace.ts";

function checkPolicy({ policy }: Workspace): Finding[] {
  const warn = (detail: string, fix: string): Finding => ({ status: "warn", check: "policy", detail, fix });
  return [
    ...findings(
      "policy",
      policy.problems.map(describeProblem),
      "Mend that line.",
      policy.sources.map(({ file }) => file).join(", ") || "built-in rules only",
    ),
    ...policy.refused.map((problem) => warn(describeProblem(problem), "Remove the change, or have the lock lifted.")),
    ...policy.audit
      ? [warn("audit mode is on, so nothing is stopped", "Remove `mode: audit` once the log looks right.")]
      : [],
    ...[...policy.hooksOff.keys()].map((hook) =>
      warn(`${hook} is switched off`, "Remove `off` under `hooks`, unless it is meant.")
    ),
  ];
}

async function examine(workspace: Workspace): Promise<Finding[]> {
  const scopes = SCOPE_NAMES.map((name) => scopeOf(workspace, name));
  const faults: string[] = [];
  const read = (path: string): JsonObject => {
    try {
      const settings = readSettings(workspace.files, path);
      faults.push(...fatalFaults(settings).map((fault) => `Claude Code drops all of ${path}: ${fault}`));
      const isManagedInstall = path === MANAGED_SETTINGS && wiredHooks(settings).length > 0;
      for (const key of ["disableAllHooks", ...isManagedInstall ? [] : ["allowManagedHooksOnly"]]) {
        if (settings[key] === true) faults.push(`${path} sets ${key}`);
      }
      return settings;
    } catch (error) {
      faults.push(messageOf(error));
      return {};
    }
  };
  const installations = scopes.map((scope) => ({ scope, settings: read(scope.settings) })).filter(({ settings }) =>
    wiredHooks(settings).length
  );
  read(join(scopes[0].folder, "settings.local.json"));
  const hooks = (await hooksOf(workspace.policy.profiles)).filter((hook) => workspace.policy.runs(hook.name));
  const missing = hooks.flatMap((hook) =>
    (hook.needs?.(workspace) ?? []).filter((name) => !which(workspace, name)).map((name) =>
      `${hook.name} needs ${name}, which is not on PATH`
    )
  );
  return [
    ...checkPolicy(workspace),
    ...findings("settings", faults, "Mend or remove that setting.", "Claude Code will load them"),
    ...checkWiring(hooks, installations),
    ...installations.flatMap((installation) => checkExecutables(workspace, installation)),
    ...(await Promise.all(installations.map((installation) => checkCanary(workspace, installation)))).flat(),
    ...(await Promise.all(
      CATALOG.profiles.filter(({ name }) => workspace.policy.profiles.has(name)).map((profile) =>
        profile.checks?.(workspace) ?? []
      ),
    )).flat(),
    ...findings("programs", missing, "Install it, or change the hook's settings.", "none is missing"),
  ];
}

export const doctor: Command = {
  usage: "doctor",
  summary: "Check that Belay really holds here, and say how to mend what does not. Exits 1 on a fault.",
  options: { ...PROJECT_OPTION, ...JSON_OPTION },
  async run(args, host) {
    const all = await examine(await openWorkspace(args, host));
    const ok = all.every(({ status }) => status !== "fail");
    report(
      args,
      { ok, findings: all },
      () =>
        table(
          all.flatMap((
            { status, check, detail, fix },
          ) => [[status, check, detail], ...fix ? [["", "", `Fix: ${fix}`]] : []]),
        ),
    );
    return ok ? 0 : 1;
  },
};

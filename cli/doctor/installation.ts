import { join } from "@std/path";
import { isWired, wiredHooks } from "../../lib/agents/claude/wiring.ts";
import { type Finding, findings } from "../../lib/hook/finding.ts";
import type { Hook } from "../../lib/hook/hook.ts";
import { fireCanary } from "../../lib/install/canary.ts";
import { filesFor } from "../../lib/install/executables.ts";
import type { Scope } from "../../lib/install/scope.ts";
import { RUNTIME } from "../../lib/place/layout.ts";
import type { Workspace } from "../../lib/rules/scene.ts";
import type { JsonObject } from "../../lib/text/json.ts";

/** An installation, with its settings read. */
export interface Installation {
  scope: Scope;
  settings: JsonObject;
}

function sameBytes(a: string, b: string): boolean {
  const [first, second] = [Deno.readFileSync(a), Deno.readFileSync(b)];
  return first.length === second.length && first.every((byte, index) => byte === second[index]);
}

/** Whether each wired executable is there, and is the build of this `belay`. */
export function checkExecutables({ files, place }: Workspace, { scope, settings }: Installation): Finding[] {
  const faults = filesFor([...new Set(wiredHooks(settings).map(({ executable }) => executable))]).flatMap((name) => {
    const [installed, own] = [join(scope.executables, name), join(place.installDir, name)];
    if (!files.stat(installed)?.executable) return `${installed} is missing or not executable`;
    const sameSize = files.stat(own)?.size === files.stat(installed)?.size;
    return !files.stat(own) || (sameSize && (name === RUNTIME || sameBytes(installed, own)))
      ? []
      : `${installed} is stale: it differs from ${own}`;
  });
  return findings(
    "executables",
    faults,
    `Run \`belay init${scope.name === "project" ? "" : ` --${scope.name}`}\` from the build that you want.`,
    `in ${scope.executables}`,
  );
}

/** Whether every hook of the enabled profiles is wired to each of its events and tools. */
export function checkWiring(hooks: readonly Hook[], installations: readonly Installation[]): Finding[] {
  const unwired = hooks.filter((hook) => !installations.some(({ settings }) => isWired(hook, settings)));
  const faults = [...Map.groupBy(unwired, (hook) => hook.profiles.join(" or "))]
    .map(([profile, missing]) =>
      `profile ${profile} is enabled, but ${missing.map((hook) => hook.name).join(", ")} is not fully wired`
    );
  return findings("wiring", faults, "Run `belay init`.", `${hooks.length} hooks`);
}

/** Whether the commands, exactly as wired, deny what they must. */
export async function checkCanary(workspace: Workspace, { settings }: Installation): Promise<Finding[]> {
  const canaries = [["run", "belay uninstall", "self.loosen"], ["read", ".env", "files.env"]] as const;
  const faults = await Promise.all(canaries.map(async ([use, target, id]) => {
    const rule = workspace.policy.rules.get(id);
    const { denials, errors } = await fireCanary(workspace, settings, workspace.place.project, use, target);
    const expected = rule?.decision === "deny" && workspace.policy.isActive(rule);
    return errors.length
      ? errors
      : expected && !denials.some((reason) => reason.includes(id))
      ? [`"${use} ${target}" was not denied`]
      : [];
  }));
  return findings(
    "canary",
    [...new Set(faults.flat())],
    "Run `belay init`, and look for an exception in the policy.",
    "the wired commands deny it",
  );
}

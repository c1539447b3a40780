// Whether the resident process is to be used here, and if not, who turned it off.
import { userFolders } from "../place/user.ts";
import { pidsHere, residentsOf } from "../resident/status.ts";
import type { Workspace } from "../rules/context.ts";
import { type Scope, scopeOf } from "./scope.ts";

/** The file by which `init` turns the resident process off. It holds the reason. relay.sh looks for it. */
export function offMarkOf({ place }: Workspace, scope: Scope): string {
  return `${scope.name === "managed" ? scope.executables : userFolders(place.home).data}/.belay-no-resident`;
}

/** Why `init` turned the resident process off, if it did. */
export function recordedFault(workspace: Workspace): string | undefined {
  return (["user", "managed"] as const).map((name) => offMarkOf(workspace, scopeOf(workspace, name)))
    .map((mark) => workspace.files.read(mark)?.trim()).find((reason) => reason !== undefined);
}

/** The setting by which the user turned the resident process off, if any. */
export function turnedOffBy({ env, policy }: Workspace): string | undefined {
  if (/^(off|0|false)$/i.test(env.BELAY_RESIDENT ?? "")) return "BELAY_RESIDENT";
  return policy.resident === "off" ? "the policy" : undefined;
}

/** One line on whether a resident process serves here. */
export async function describeResidents(workspace: Workspace): Promise<string> {
  const [setting, fault] = [turnedOffBy(workspace), recordedFault(workspace)];
  if (setting) return `off, by ${setting}`;
  if (fault !== undefined) return `off on this machine, because ${fault}. To try it again: belay init`;
  const residents = residentsOf(workspace);
  const pids = await pidsHere(workspace, residents);
  if (pids.length) return `running, as process ${pids.join(" and ")}`;
  return residents.length
    ? "running in another container that shares your home, so each call here starts a process"
    : "not running; the next call starts it";
}

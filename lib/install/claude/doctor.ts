import { join } from "@std/path";
import { type Entry, isWired } from "../../agents/claude/wiring.ts";
import { type Finding, findings } from "../../doctor-finding.ts";
import type { Hook } from "../../hook/hook.ts";
import { fireCanary } from "./canary.ts";
import { type Coverage, coverageOf, type LoadedSettings } from "./coverage.ts";
import { filesFor } from "../executables.ts";
import { scopeOf } from "../scope.ts";
import { GATE_SCRIPT, RELAY_SCRIPT } from "../scripts.ts";
import { RELAY, RUNTIME } from "../../place/layout.ts";
import { userFolders } from "../../place/user.ts";
import type { Workspace } from "../../rules/context.ts";
import { checkClient, faultsFoundByClient } from "../../agents/claude/program.ts";
import { examineResident } from "./resident-finding.ts";

function sameBytes(a: string, b: string): boolean {
  const [first, second] = [Deno.readFileSync(a), Deno.readFileSync(b)];
  return first.length === second.length && first.every((byte, index) => byte === second[index]);
}

/** The folder from which an entry runs Belay, as gate.sh and shim.sh find it. */
function folderOf(where: Workspace, { scope }: LoadedSettings, { form }: Entry): string {
  const { files, place } = where;
  if (form !== "gate") return scopeOf(where, scope).executables;
  const { gate, executables } = userFolders(place.home);
  const own = files.stat(gate) ? [] : [place.cwd, place.repository].map((root) => `${root}/.claude/hooks`);
  return own.find((folder) => files.stat(`${folder}/${RELAY}`)) ?? executables;
}

function faultOf({ files, place }: Workspace, folder: string, name: string): string | undefined {
  const [installed, own] = [join(folder, name), join(place.installDir, name)];
  if (name === RELAY) return files.read(installed) === RELAY_SCRIPT ? undefined : `${installed} is missing or stale`;
  if (!files.stat(installed)?.executable) return `${installed} is missing or not executable`;
  const sameSize = files.stat(own)?.size === files.stat(installed)?.size;
  const isSame = !files.stat(own) || (sameSize && (name === RUNTIME || sameBytes(installed, own)));
  return isSame ? undefined : `${installed} is stale: it differs from ${own}`;
}

/** Whether each wired executable and script is there, and is the build of this `belay`. */
function checkExecutables(where: Workspace, coverage: Coverage): Finding[] {
  const wired = coverage.files.flatMap((file) =>
    file.entries.map((entry) => ({ ...entry, scope: file.scope, folder: folderOf(where, file, entry) }))
  );
  const { gate } = userFolders(where.place.home);
  return [...Map.groupBy(wired, ({ folder }) => folder)].flatMap(([folder, entries]) => {
    // A hook that has no executable of its own here is run by `belay`.
    const own = entries.map(({ executable, form }) =>
      form === "direct" || where.files.stat(join(folder, executable)) ? executable : "belay"
    );
    const names = new Set([...filesFor(own), ...entries.some(({ form }) => form !== "direct") ? [RELAY] : []]);
    const isGateStale = entries[0].form === "gate" && (where.files.read(gate) ?? GATE_SCRIPT) !== GATE_SCRIPT;
    const faults = [...names].flatMap((name) => faultOf(where, folder, name) ?? []);
    const option = entries[0].form === "gate" || entries[0].scope === "project" ? "" : ` --${entries[0].scope}`;
    const fix = `Run \`belay init${option}\` from the build that you want.`;
    return findings("executables", isGateStale ? [...faults, `${gate} is stale`] : faults, fix, `in ${folder}`);
  });
}

/** Whether every hook of the enabled profiles is wired to each of its events and tools, and in today's form. */
function checkWiring(hooks: readonly Hook[], { files }: Coverage): Finding[] {
  const entries = files.flatMap((file) => file.entries);
  const unwired = hooks.filter((hook) => !isWired(hook, entries));
  const faults = [...Map.groupBy(unwired, (hook) => hook.profiles.join(" or "))]
    .map(([profile, missing]) =>
      `profile ${profile} is enabled, but ${missing.map((hook) => hook.name).join(", ")} is not fully wired`
    );
  const warn = (detail: string, fix: string): Finding => ({ status: "warn", check: "wiring", detail, fix });
  const isProjectOnly = entries.length > 0 &&
    files.every(({ scope, entries }) => scope === "project" || !entries.length);
  return [
    ...findings("wiring", faults, "Run `belay init`.", `${hooks.length} hooks`),
    ...files.filter((file) => file.entries.some(({ form }) => form === "direct")).map(({ path, scope }) =>
      warn(`${path} has the wiring of version 0.1`, `Run \`belay init${scope === "project" ? "" : ` --${scope}`}\`.`)
    ),
    ...isProjectOnly ? [warn("Belay is off in a session that starts in a subfolder", "Run `belay init`.")] : [],
  ];
}

/** Whether the commands, exactly as wired, deny what they must. */
async function checkCanary(workspace: Workspace, { files }: Coverage): Promise<Finding[]> {
  const entries = files.flatMap((file) => file.entries);
  const canaries = [["run", "belay uninstall", "self.loosen"], ["read", ".env", "files.env"]] as const;
  const faults = await Promise.all(canaries.map(async ([use, target, id]) => {
    const rule = workspace.policy.rules.get(id);
    const { denials, errors } = await fireCanary(workspace, entries, workspace.place.cwd, use, target);
    const expected = rule?.decision === "deny" && workspace.policy.isActive(rule);
    const isMissed = expected && !denials.some((reason) => reason.includes(id));
    return errors.length || !isMissed ? errors : [`"${use} ${target}" was not denied`];
  }));
  return findings(
    "canary",
    [...new Set(faults.flat())],
    "Run `belay init`, and look for an exception in the policy.",
    "the wired commands deny it",
  );
}

/** The answer to "is Belay on if I start the client here?", and the settings that bear on it. */
function checkCoverage({ place }: Workspace, { isOn, summary, files, switches }: Coverage): Finding[] {
  const detail = `for a session that starts in ${place.cwd}, Belay is ${summary}`;
  const faults = [...switches, ...files.flatMap((file) => file.faults)];
  const fix = faults.length ? "Mend the settings below." : "Run `belay init`.";
  return [
    isOn ? { status: "ok", check: "here", detail } : { status: "fail", check: "here", detail, fix },
    ...findings("settings", faults, "Mend or remove that setting.", "Claude Code will load them"),
  ];
}

/** What `doctor` finds of Belay in Claude Code. */
export async function checkInstallation(workspace: Workspace, hooks: readonly Hook[]): Promise<Finding[]> {
  const [client, faults] = await Promise.all([checkClient(workspace), faultsFoundByClient(workspace)]);
  const coverage = coverageOf(workspace, faults);
  return [
    ...checkCoverage(workspace, coverage),
    client,
    ...checkWiring(hooks, coverage),
    ...checkExecutables(workspace, coverage),
    ...coverage.isOn ? await checkCanary(workspace, coverage) : [],
    await examineResident(workspace, coverage),
  ];
}

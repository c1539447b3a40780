import { dirname, join } from "@std/path";
import { allHooks, hooksOf } from "../hooks/mod.ts";
import type { FixedInstallation } from "../lib/agents/command.ts";
import { which } from "../lib/host/which.ts";
import { unwiredHint } from "../lib/install/from-setup/levels.ts";
import type { InstallPlan, InstallRequest } from "../lib/install/installer.ts";
import { AGENT_NAMES, INSTALLERS } from "../lib/install/installers.ts";
import { type Scope, SCOPE_NAMES } from "../lib/install/scope.ts";
import { isOptional, shimScript } from "../lib/install/scripts.ts";
import { starterFiles, writePolicy } from "../lib/install/starter.ts";
import { canUseHome } from "../lib/install/user-side.ts";
import { SHIM } from "../lib/place/layout.ts";
import { enrolmentOf, keptPolicyOf, userFolders } from "../lib/place/user.ts";
import { cacheName, keepPolicy } from "../lib/policy/cache.ts";
import { PROFILES } from "../lib/policy/profiles.ts";
import { readLayer } from "../lib/policy/read-layer.ts";
import type { Workspace } from "../lib/rules/context.ts";
import { type Arguments, type Command, UsageError } from "./command.ts";
import { placeExecutables } from "./init/executables.ts";
import { packsNotice } from "./init/packs.ts";
import { chosenAgents, chosenProfiles, chosenScope, openInstallation, SCOPE_OPTIONS } from "./install-options.ts";
import { sayWrapped } from "./output.ts";

function layersIn({ policy, place }: Workspace, names: readonly string[]): ReturnType<typeof readLayer>["layer"][] {
  return policy.sources.filter(({ name, file }) => names.includes(name) && file !== keptPolicyOf(place))
    .map((source) => readLayer(source, policy).layer);
}

function profilesIn(workspace: Workspace, names: readonly string[]): string[] {
  return layersIn(workspace, names).flatMap((layer) => layer.profiles ?? []);
}

function managedAt(workspace: Workspace, scope: Scope): FixedInstallation {
  // The agent's own user could pose as a resident process, so an administrator has to ask for one.
  const mayReside = layersIn(workspace, ["managed"]).some((layer) => layer.resident === "on");
  return { folder: scope.executables, source: "managed", mayReside };
}

function requestOf(args: Arguments, workspace: Workspace, scope: Scope, profiles: string[]): InstallRequest {
  return {
    scope,
    agents: chosenAgents(args),
    hooks: hooksOf(profiles),
    allHooks: allHooks(),
    fixed: scope.name === "managed" ? managedAt(workspace, scope) : undefined,
    separate: args.flag("separate"),
    agentChecks: args.flag("agent-checks"),
    permissionsOf: args.flag("no-permissions") ? [] : profiles,
    linkExecutables: (other) => placeExecutables(workspace, other, [], true),
  };
}

/** Makes Belay hold beyond the one settings file, and gives the lines that say so. */
function spread(workspace: Workspace, scope: Scope, plans: readonly InstallPlan[]): string[] {
  const { files, place } = workspace;
  const { everywhere, command } = userFolders(place.home);
  files.write(scope.name === "user" ? everywhere : enrolmentOf(place), "");
  if (scope.name === "project") keepPolicy(workspace, scope.policy, files.read(scope.policy) ?? "");
  const isOnPath = files.realPath(which(workspace, "belay") ?? "") === files.realPath(command);
  return [
    ...scope.name === "project" ? plans.flatMap((plan) => plan.enrol()) : [],
    ...isOnPath ? [] : [`To run \`belay\` by name, put ${dirname(command)} first on your PATH.`],
  ];
}

export const init: Command = {
  usage: "init [--project DIR | --user | --managed] [--profile a,b] [--agent a,b] [OPTION...]",
  summary: "Install Belay and wire it into Claude Code, and other agents on request. Run it again to upgrade.",
  words: [""],
  options: {
    "--project DIR": "The project. Default: the repository that this folder is in.",
    ...SCOPE_OPTIONS,
    "--profile a,b": `Add profiles to the policy: ${PROFILES.join(", ")}.`,
    "--agent a,b": `Also wire these agents: ${AGENT_NAMES.join(", ")}.`,
    "--project-only":
      "Write nothing in your home. Belay then holds only in a session that starts at the project's root.",
    "--optional": "Let a teammate who has no Belay work, with one notice.",
    "--required": "Stop a teammate who has no Belay. This is the default, and takes back --optional.",
    "--separate": "Wire one executable a hook, instead of one process an event.",
    "--agent-checks": "Also have a model check services and tests at each stop. This costs tokens.",
    "--no-permissions": "Do not add the governance profile's allow, ask and deny rules to the settings.",
  },
  choices: { "--agent": AGENT_NAMES },
  async run(args, host) {
    const requested = chosenProfiles(args);
    const workspace = await openInstallation(args, host, { sound: true });
    const { files, place } = workspace;
    const scope = chosenScope(args, workspace);
    const misplaced = ["project-only", "optional", "required"].find((flag) =>
      scope.name !== "project" && args.flag(flag)
    );
    if (misplaced) throw new UsageError(`--${misplaced} is for a project, and not for --${scope.name}.`);
    const layers = SCOPE_NAMES.slice(SCOPE_NAMES.indexOf(scope.name));
    const profiles = [...new Set(["core", ...profilesIn(workspace, layers), ...requested])];
    // Everything that can be refused comes before the first write.
    const request = requestOf(args, workspace, scope, profiles);
    const plans = INSTALLERS.flatMap((installer) => installer.plan(workspace, request) ?? []);
    const wantsHome = scope.name !== "managed" && !args.flag("project-only");
    const usesHome = wantsHome && (scope.name === "user" || canUseHome(workspace));

    const own = profilesIn(workspace, [scope.name]);
    const added = requested.filter((name) => name !== "core" && !own.includes(name));
    const isNewPolicy = !files.stat(scope.policy);
    writePolicy(workspace, scope.policy, added.length ? [...own, ...added] : undefined);
    placeExecutables(workspace, scope, plans.flatMap((plan) => plan.executables), usesHome);
    if (scope.name === "project") {
      const shim = join(place.project, SHIM);
      files.write(shim, shimScript(args.flag("optional") || (!args.flag("required") && isOptional(files.read(shim)))));
    }
    files.remove(join(place.stateDir, cacheName(workspace, scope.policy)));
    const written = plans.flatMap((plan) => plan.write());
    for (const { path, text, isNeedless, isUnchanged } of await starterFiles(host, workspace, scope, profiles)) {
      const isNew = !isNeedless && !files.stat(path);
      if (isNew || isUnchanged) files.write(path, text);
      if (isNew) sayWrapped(`Started ${path}`);
    }
    for (const line of written) sayWrapped(line);

    sayWrapped(`Belay is wired into ${scope.settings}, with ${profiles.join(", ")}.\nIts policy is ${scope.policy}.`);
    if (usesHome) sayWrapped(spread(workspace, scope, plans).join("\n"));
    else if (wantsHome) {
      sayWrapped("Your home cannot be written, so Belay holds only in a session that starts at the project's root.");
    }
    const described = await Promise.all(plans.map((plan) => plan.describe()));
    for (const line of [...described.flat(), ...unwiredHint(workspace, scope.name)]) sayWrapped(line);
    for (const plan of plans) for (const line of await plan.prove?.() ?? []) sayWrapped(line);
    const packsIn = (names: readonly string[]): string[] =>
      layersIn(workspace, names).flatMap(({ packs }) => packs ?? []);
    for (const line of packsNotice({ isNewPolicy, listed: packsIn([scope.name]), inForce: packsIn(layers) })) {
      sayWrapped(line);
    }
    return 0;
  },
};

import { join } from "@std/path";
import { HOOKS, hooksOf } from "../hooks/mod.ts";
import { writeSettings } from "../lib/agents/claude/settings.ts";
import { wiringFor } from "../lib/agents/claude/wiring.ts";
import { setIgnored } from "../lib/git/ignore.ts";
import { fireCanary } from "../lib/install/canary.ts";
import { copyExecutables, filesFor } from "../lib/install/executables.ts";
import { planSettings } from "../lib/install/plan.ts";
import { receiptPath } from "../lib/install/receipt.ts";
import { type Scope, SCOPE_NAMES } from "../lib/install/scope.ts";
import { starterFiles, writePolicy } from "../lib/install/starter.ts";
import { POLICY_CACHE } from "../lib/policy/load.ts";
import { PROFILES } from "../lib/policy/profiles.ts";
import { readLayer } from "../lib/policy/read-layer.ts";
import type { Workspace } from "../lib/rules/scene.ts";
import { type JsonObject, prettyJson } from "../lib/text/json.ts";
import type { Command } from "./command.ts";
import { chosenProfiles, chosenScope, SCOPE_OPTIONS } from "./install-options.ts";
import { openSoundWorkspace } from "./workspace.ts";

function profilesIn({ policy }: Workspace, layers: readonly string[]): string[] {
  return policy.sources.filter(({ name }) => layers.includes(name))
    .flatMap((source) => readLayer(source, policy).layer.profiles ?? []);
}

function placeExecutables({ files, place }: Workspace, scope: Scope, ownExecutables: readonly string[]): void {
  const all = ["belay", ...Object.keys(HOOKS)];
  const wanted = all.filter((name) =>
    name === "belay" || ownExecutables.includes(name) ||
    // One that an earlier install left is upgraded too, as a running session may still call it.
    (files.stat(join(scope.executables, name)) && files.stat(join(place.installDir, name)))
  );
  copyExecutables(files, filesFor(wanted), place.installDir, scope.executables);
  const ignored = ["/belay/", "/hooks/.belay-*", ...filesFor(all).map((name) => `/hooks/${name}`)];
  if (scope.name !== "managed") setIgnored(files, join(scope.folder, ".gitignore"), ignored);
}

async function liveDenial(workspace: Workspace, settings: JsonObject): Promise<string> {
  const canary = "git push --force origin main";
  const { denials, errors } = await fireCanary(workspace, settings, workspace.place.project, "run", canary);
  if (errors.length) throw new Error(`The wired commands do not work: ${errors.join("\n")}`);
  return denials.length
    ? `A live denial, from the commands as wired:\n\n${denials.join("\n\n")}`
    : "Your policy does not deny a force-push to main.";
}

export const init: Command = {
  usage: "init [--project DIR | --user | --managed] [--profile a,b] [--separate] [--agent-checks] [--no-permissions]",
  summary: "Install Belay and wire it into Claude Code. Run it again to upgrade.",
  options: {
    "--project DIR": "The project. Default: this folder.",
    ...SCOPE_OPTIONS,
    "--profile a,b": `Add profiles to the policy: ${PROFILES.join(", ")}.`,
    "--separate": "Wire one executable a hook, instead of one process an event.",
    "--agent-checks": "Also have a model check services and tests at each stop. This costs tokens.",
    "--no-permissions": "Do not add the governance profile's allow, ask and deny rules to the settings.",
  },
  async run(args, host) {
    const requested = chosenProfiles(args);
    const workspace = await openSoundWorkspace({ ...args, value: (name) => args.value(name) ?? "." }, host);
    const { files, place } = workspace;
    const scope = chosenScope(args, workspace);
    const layers = SCOPE_NAMES.slice(SCOPE_NAMES.indexOf(scope.name));
    const profiles = [...new Set(["core", ...profilesIn(workspace, layers), ...requested])];
    const hooks = await hooksOf(profiles);
    const separate = args.flag("separate");
    const wiring = wiringFor(hooks, { folder: scope.wiredFolder, separate, agentChecks: args.flag("agent-checks") });
    // Everything that can be refused comes before the first write.
    const plan = planSettings(files, scope, wiring, args.flag("no-permissions") ? [] : profiles);

    placeExecutables(workspace, scope, separate ? hooks.map((hook) => hook.name) : []);
    const own = profilesIn(workspace, [scope.name]);
    const added = requested.filter((name) => name !== "core" && !own.includes(name));
    writePolicy(workspace, scope.policy, added.length ? [...own, ...added] : undefined);
    files.remove(join(place.stateDir, POLICY_CACHE));
    files.write(receiptPath(scope), prettyJson(plan.receipt));
    writeSettings(files, scope.settings, plan.settings);
    for (const { path, text, isNeedless, isUnchanged } of await starterFiles(host, workspace, scope, profiles)) {
      const isNew = !isNeedless && !files.stat(path);
      if (isNew || isUnchanged) files.write(path, text);
      if (isNew) console.log(`Started ${path}`);
    }

    for (const [tier, rules] of Object.entries(plan.added)) {
      console.log(`Added to permissions.${tier}: ${rules.join(", ")}\n`);
    }
    console.log(`Belay is wired into ${scope.settings}, with ${profiles.join(", ")}.\nIts policy is ${scope.policy}.`);
    console.log(`\n${await liveDenial(workspace, plan.settings)}`);
    return 0;
  },
};

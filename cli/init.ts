import { join } from "@std/path";
import { allHooks, hooksOf } from "../hooks/mod.ts";
import { fireCanary } from "../lib/install/canary.ts";
import { copyExecutables, filesFor } from "../lib/install/executables.ts";
import { setIgnored } from "../lib/install/ignore.ts";
import { RULES_FILE, RULES_TEXT } from "../lib/governance/rules-file.ts";
import { missingPermissions, withPermissions } from "../lib/install/permissions.ts";
import { readReceipt, receiptPath } from "../lib/install/receipt.ts";
import { scopeOf } from "../lib/install/scope.ts";
import { writePolicy } from "../lib/install/starter.ts";
import { BUILT_IN } from "../lib/policy/builtin.ts";
import { POLICY_CACHE } from "../lib/policy/load.ts";
import { readLayer } from "../lib/policy/read-layer.ts";
import { fatalFaults, readSettings, writeSettings } from "../lib/protocol/settings.ts";
import { wiringFor, withWiring } from "../lib/protocol/wiring.ts";
import { prettyJson } from "../lib/text/json.ts";
import { didYouMean } from "../lib/text/suggest.ts";
import { type Arguments, type Command, UsageError } from "./command.ts";
import { openSoundWorkspace } from "./workspace.ts";

function requestedProfiles(args: Arguments): string[] {
  const known = Object.keys(BUILT_IN.profiles);
  const names = args.value("profile")?.toLowerCase().split(/[\s,]+/).filter(Boolean) ?? [];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new UsageError(`There is no profile "${unknown}".${didYouMean(unknown, known)}`);
  return names;
}

export const init: Command = {
  usage: "init [--project DIR | --user] [--profile a,b] [--separate] [--agent-checks] [--no-permissions]",
  summary: "Install Belay and wire it into Claude Code. Run it again to upgrade.",
  options: {
    "--project DIR": "The project. Default: this folder.",
    "--user": "Install for all your projects, in ~/.claude.",
    "--profile a,b": `Add profiles to the policy: ${Object.keys(BUILT_IN.profiles).join(", ")}.`,
    "--separate": "Wire one executable a hook, instead of one process an event.",
    "--agent-checks": "Also have a model check services and tests at each stop. This costs tokens.",
    "--no-permissions": "Do not add the governance profile's allow, ask and deny rules to the settings.",
  },
  async run(args, host) {
    const requested = requestedProfiles(args);
    const workspace = await openSoundWorkspace({ ...args, value: (name) => args.value(name) ?? "." }, host);
    const { files, place, policy } = workspace;
    const scope = scopeOf(workspace, args.flag("user") ? "user" : "project");
    const listed = (layers: string[]): string[] =>
      policy.sources.filter(({ name }) => layers.includes(name)).flatMap((source) =>
        readLayer(source, policy.rules.keys()).layer.profiles ?? []
      );
    const profiles = [...new Set(["core", ...listed(["managed", "user", scope.name]), ...requested])];
    const hooks = await hooksOf(profiles);
    const separate = args.flag("separate");

    // Everything that can be refused comes before the first write.
    const wired = withWiring(
      readSettings(files, scope.settings),
      wiringFor(hooks, { folder: scope.wiredFolder, separate, agentChecks: args.flag("agent-checks") }),
    );
    const faults = fatalFaults(wired);
    if (faults.length) throw new Error(`Claude Code would drop all of ${scope.settings}: ${faults.join("; ")}.`);
    const receipt = { createdSettings: !files.stat(scope.settings), ...readReceipt(files, scope) };
    const permissions = args.flag("no-permissions")
      ? {}
      : missingPermissions(wired, profiles, receipt.permissions ?? {});
    const settings = withPermissions(wired, permissions);
    for (const [tier, rules] of Object.entries(permissions)) {
      receipt.permissions = { ...receipt.permissions, [tier]: [...receipt.permissions?.[tier] ?? [], ...rules] };
    }
    const everyName = ["belay", ...(await allHooks()).map((hook) => hook.name)];
    const wanted = everyName.filter((name) =>
      name === "belay" || (separate && hooks.some((hook) => hook.name === name)) ||
      // One that an earlier install left is upgraded too, as a running session may still call it.
      (files.stat(join(scope.executables, name)) && files.stat(join(place.installDir, name)))
    );

    copyExecutables(files, filesFor(wanted), place.installDir, scope.executables);
    setIgnored(files, join(scope.folder, ".gitignore"), [
      "/belay/",
      "/hooks/.belay-*",
      ...filesFor(everyName).map((name) => `/hooks/${name}`),
    ]);
    const own = listed([scope.name]);
    const added = requested.filter((name) => name !== "core" && !own.includes(name));
    writePolicy(files, scope.policy, added.length ? [...own, ...added] : undefined);
    files.remove(join(place.stateDir, POLICY_CACHE));
    files.write(receiptPath(scope), prettyJson(receipt));
    writeSettings(files, scope.settings, settings);
    for (const [tier, rules] of Object.entries(permissions)) {
      console.log(`Added to permissions.${tier}: ${rules.join(", ")}\n`);
    }
    if (profiles.includes("governance") && !files.stat(join(scope.folder, RULES_FILE))) {
      files.write(join(scope.folder, RULES_FILE), RULES_TEXT);
    }

    const { denials, errors } = await fireCanary(
      workspace,
      settings,
      place.project,
      "run",
      "git push --force origin main",
    );
    console.log(`Belay is wired into ${scope.settings}, with ${profiles.join(", ")}.\nIts policy is ${scope.policy}.`);
    if (errors.length) throw new Error(`The wired commands do not work: ${errors.join("\n")}`);
    console.log(
      denials.length
        ? `\nA live denial, from the commands as wired:\n\n${denials.join("\n\n")}`
        : "\nYour policy does not deny a force-push to main.",
    );
    return 0;
  },
};

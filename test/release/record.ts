// Pins a release: has its executables write the fixtures in test/fixtures/release/NAME, which the tests then pick up.
// Put a policy.yaml that uses every key in that folder, build the release with FORM=shared, and run at its commit.
// It needs PostgreSQL, for the fleet's schema.
//
//   deno run --allow-all test/release/record.ts NAME DIST
import { join, resolve } from "@std/path";
import { ROOT } from "../support/project.ts";
import { FLEET_SCENES } from "./fleet-scenes.ts";
import { INSTALL_SCENES } from "./install-scenes.ts";
import { SCENES } from "./scenes.ts";
import { Site } from "./site.ts";
import { takeSnapshot } from "./snapshot.ts";
import { exitCodeOf, policyKeysOf, prepareForExitCodes, reportKeysOf } from "./surface.ts";
import { UNDO_SCENES } from "./undo-scenes.ts";

// Not those that Belay only sets, nor BELAY_OTEL_*, which are read by their prefix and tried in fleet.test.ts.
const VARIABLE = /\b(ADLC|BELAY(?!_SAVED_|_OTEL_)|CCC|CLAUDE(?!_CODE_DISABLE_NONESS)|CLAUDEOPS|SDD|TDD|XDG)_[A-Z_]+\b/g;

// They run in this order, in one project in which Belay is not installed.
const COMMAND_LINES = [
  "belay --version",
  "belay -V",
  "belay -h",
  "belay help",
  "belay no-such-command",
  "belay log --no-such-option",
  "belay check -- ls",
  "belay check -- git clean -f",
  "belay check -- npm publish",
  "belay check --read .env",
  "belay check --write notes.md",
  "belay check",
  "belay test --project broken",
  "belay rules --project broken",
  "belay doctor",
  "belay allow 1",
  "belay allow",
  "belay status --clear",
  "belay cooldown reset web",
  "belay conformance",
  "belay tasks start plan.md",
  "belay tasks start plan.md --mode tdd",
  "belay tasks stop",
  "belay reset circuit",
  "belay log-coordination product-owner",
  "belay export cursor --check",
  "belay export cursor",
  "belay export plugin --out plugin",
  "belay run no-such-hook",
  "bash-guard ls",
  "bash-guard git clean -f",
  "bash-guard npm publish",
  "file-guard CLAUDE.md",
  "notify --help",
  "notify word",
];

async function surfaceOf(dist) {
  using site = new Site(dist);
  const commands = {};
  for (const [, name] of (await site.output("--help")).matchAll(/^ {2}([a-z-]+) /gm)) {
    commands[name] = (await site.output(name, "--help")).match(/(?<=^ {2})--[a-z-]+( \S+)?(?= {2})/gm) ?? [];
  }
  const rules = (await site.report("rules", "--all")).map(({ id }) => id).sort();
  const jsonKeys = await reportKeysOf(site);
  using bare = new Site(dist);
  prepareForExitCodes(bare);
  const exitCodes = {};
  for (const line of COMMAND_LINES) exitCodes[line] = await exitCodeOf(bare, line);
  return {
    hooks: [...Deno.readDirSync(dist)].map(({ name }) => name).filter((name) => /^(?!(belay|deno)$)[a-z-]+$/.test(name))
      .sort(),
    commands,
    exitCodes,
    jsonKeys,
    rules,
    policyKeys: await policyKeysOf(site),
    variables: [...new Set(Deno.readTextFileSync(join(dist, "belay")).match(VARIABLE))].sort(),
  };
}

function exampleHook() {
  const [, indent, code] = /^( *)```ts\n([^]*?runAlone\(\w+\);\n)/m.exec(
    Deno.readTextFileSync(join(ROOT, "docs/extending.md")),
  );
  return code.replace(new RegExp(`^${indent}`, "gm"), "");
}

if (Deno.args.length !== 2) throw new Error("Usage: record.ts NAME DIST");
const [folder, dist] = [join(ROOT, "test/fixtures/release", Deno.args[0]), resolve(Deno.args[1])];
const save = (name, text) => Deno.writeTextFileSync(join(folder, name), text);

const surface = await surfaceOf(dist);
const policy = Deno.readTextFileSync(join(folder, "policy.yaml"));
const unused = surface.policyKeys.filter((key) => !key.includes("=") && !policy.includes(`${key.split(".").at(-1)}:`));
if (unused.length) throw new Error(`policy.yaml does not use ${unused.join(", ")}.`);
save("surface.json", `${JSON.stringify(surface, null, 2)}\n`);
save("example-hook.ts", exampleHook());
for (const [name, play] of Object.entries({ ...INSTALL_SCENES, ...SCENES, ...UNDO_SCENES, ...FLEET_SCENES })) {
  using site = new Site(dist);
  // Git's template is not the release's work.
  Deno.removeSync(site.path(".git/info/exclude"));
  save(`${name}.txt`, await takeSnapshot(site, await play(site)));
}

// What the real tool ran is what Belay saw run. The scripts only write marker files.
import { assertEquals } from "@std/assert";
import { basename } from "@std/path";
import { effectsOf } from "../../lib/effects/mod.ts";
import { findPlace } from "../../lib/place/place.ts";
import { testWithRunner } from "../support/runners.ts";

const mark = (name) => `touch "$HOME/ran/${name}"`;

async function markersWritten(project, command) {
  const folder = `${project.home}/ran`;
  Deno.mkdirSync(folder);
  const { code, stdout, stderr } = await project.spawn(["sh", "-c", command]);
  assertEquals(code, 0, `${command}\n${stdout}${stderr}`);
  const names = [...Deno.readDirSync(folder)].map(({ name }) => name);
  Deno.removeSync(folder, { recursive: true });
  return names.sort();
}

async function markersSeen(project, command) {
  const surroundings = { ...project.host, place: findPlace(project.host, project.dir) };
  const effects = await effectsOf({ kind: "shell", command }, surroundings);
  const runs = effects.filter(({ kind, program }) => kind === "run" && program === "touch");
  return [...new Set(runs.map(({ args, uncertain }) => basename(args[0]) + (uncertain ? " (perhaps)" : "")))].sort();
}

function agreesWith(runner, files, commands) {
  testWithRunner(runner, `Belay sees what the real ${runner} runs`, files, async (project) => {
    const differences = [];
    for (const command of commands) {
      const seen = await markersSeen(project, command);
      const written = await markersWritten(project, command);
      if (`${seen}` !== `${written}`) differences.push(`${command}: ran [${written}], but Belay saw [${seen}]`);
    }
    assertEquals(differences, []);
  });
}

function manifest(name, scripts, fields = {}) {
  const marking = scripts.map((script) => [script, mark(`${name}.${script}`)]);
  return { name, version: "1.0.0", scripts: Object.fromEntries(marking), ...fields };
}

/** A workspace in which web depends on api, and api on core. */
function members(range) {
  const scripts = ["go", "postinstall"];
  return {
    "packages/core/package.json": manifest("core", [...scripts, "prepare"]),
    "packages/api/package.json": manifest("api", scripts, { dependencies: { core: range } }),
    "packages/web/package.json": manifest("web", scripts, { devDependencies: { api: range } }),
    "packages/old/package.json": manifest("old", scripts),
  };
}

agreesWith("npm", {
  "package.json": manifest("root", ["go", "prego", "postinstall"], { workspaces: ["packages/*", "!packages/old"] }),
  ...members("*"),
}, [
  "npm run go --ws",
  "npm run go -ws -iwr",
  "npm run go -w api --include-workspace-root",
  "npm -C packages/api run go",
  "npm install --package-lock-only",
  "npm clean-install",
  "npm ci -w core",
  "cd packages/core && npm ic",
]);

agreesWith("pnpm", {
  "package.json": manifest("root", ["go", "build:js", "prebuild:js", "build:css", "postinstall"]),
  "pnpm-workspace.yaml": 'catalog: {}\n"packages": [\n  "packages/*", # all\n  "!packages/old"\n ]\n',
  ...members("workspace:*"),
}, [
  "pnpm run '/^build:/'",
  "pnpm --filter web... go",
  "pnpm --filter 'web^...' run go",
  "pnpm --filter ...api go",
  "pnpm --filter '!api...' go",
  "pnpm --filter root go",
  "pnpm --parallel go",
  "pnpm -r --include-workspace-root go",
  "pnpm install --lockfile-only",
  "pnpm install --filter core",
  "cd packages/core && pnpm install",
]);

agreesWith("just", {
  "justfile": [
    "mod db",
    'name := "plain"',
    `first:\n  ${mark("first")}`,
    `[default]\nchosen: first\n  ${mark("{{name}}")}`,
    `[linux]\none:\n  ${mark("one.linux")}\n[macos]\none:\n  ${mark("one.macos")}`,
    `[macos, private]\ntwo:\n  ${mark("two.macos")}\n[linux]\ntwo:\n  ${mark("two.linux")}`,
    `[unix]\nthree:\n  ${mark("three.unix")}\n[windows]\nthree:\n  ${mark("three.windows")}`,
    `[doc("the default, not for windows")]\n[group('macos')]\nfour:\n  ${mark("four")}\n`,
  ].join("\n"),
  "db.just": `first:\n  ${mark("db.first")}\n[default]\nchosen:\n  ${mark("db.chosen")}\n`,
  "sub/justfile": `first:\n  ${mark("sub.first")}\nnamed word:\n  ${mark("sub.{{word}}")}\n`,
}, [
  "just",
  "just one two three four",
  "just db",
  "just sub/named b",
  "just sub/",
  "cd sub && just name=given ../chosen",
  "just --color never first",
  "just --dry-run",
  "just --groups",
]);

agreesWith("task", {
  "Taskfile.yml": `version: '3'
includes:
  database: { taskfile: ./db, aliases: [db] }
tasks:
  start:*:*:
    vars: { FIRST: '{{index .MATCH 0}}' }
    cmd: ${mark("{{.FIRST}}.{{index .MATCH 1}}")}
  start:web:now: ${mark("exact")}
  a.b-*: ${mark("dotted")}
  axb-c: ${mark("undotted")}
  all: { deps: ['start:a:b', 'db:seed'] }
`,
  "db/Taskfile.yml": `version: '3'
tasks:
  default: ${mark("db.default")}
  seed: { aliases: [s], cmd: '${mark("db.seed")}' }
  load-*: ${mark("db.{{index .MATCH 0}}")}
`,
}, [
  "task start:api:3",
  "task start:x:y:z",
  "task start:web:now axb-c",
  "task all",
  "task db:s db:load-users",
  "task db",
  "task --sort none database:seed",
  "task --dry all",
]);

const recipe = (name) => mark(name).replace("$", () => "$$");
agreesWith("make", {
  "Makefile": [
    `plain:\n\t${recipe("plain")}`,
    `forced:\n\t@+${recipe("forced")}\n\t${recipe("unforced")}`,
    `nested:\n\t${recipe("nested")} && $(MAKE) plain forced`,
    `braced:\n\t\${MAKE} plain; ${recipe("braced")}`,
    "spelled:\n\t+make plain",
    `expanded:\n\techo $(shell ${recipe("expanded")})`,
    `twice: plain\n\t${recipe("twice.old")}\ntwice:\n\t${recipe("twice.new")}`,
    `both::\n\t${recipe("both.first")}\nboth::\n\t${recipe("both.second")}\n`,
  ].join("\n"),
  "a.mk": `NAME = a\nfirst: second\n\t${recipe("first.$(NAME)")}\nshared:\n\t${recipe("shared.a")}\n`,
  "b.mk": `NAME = b\nsecond:\n\t${recipe("second")}\nshared:\n\t${recipe("shared.b")}\n`,
}, [
  "make nested",
  "make -n plain forced",
  "make --dry-run nested",
  "make -n braced spelled expanded",
  "make twice both",
  "make -f a.mk -f b.mk",
  "make -f a.mk -f b.mk shared",
  "make -t forced",
]);

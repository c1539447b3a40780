// Every command and script here is only data for the guards.
import { Project } from "../support/project.ts";
import { expectVerdicts } from "../support/verdicts.ts";

const RESET = "git reset --hard";
const [DENIED, ASKED] = ["deny git.reset-hard", "ask git.reset-hard"];

Deno.test("package scripts are followed with their arguments, their pre and post scripts, and their nesting", async () => {
  const scripts = {
    "db:push": "drizzle-kit push",
    "wipe": RESET,
    "nested": "tsc && npm run -s wipe",
    "prea": RESET,
    "a": "true",
    "b": "true",
    "postb": RESET,
    "test": "run-s lint:*",
    "lint:all": RESET,
    "dev": 'concurrently -n a,b "vite" "npm:wipe"',
    "loop": "npm run loop",
    "rm": "rimraf",
    "postversion": RESET,
  };
  using project = new Project({ "package.json": { scripts }, "src/a": "", "notes/a": "" });
  await expectVerdicts(project, {
    "ask db.reset": [
      "npm run db:push -- --force",
      "pnpm db:push --force",
      "yarn db:push --force",
      "bun run db:push --force",
    ],
    [DENIED]: [
      ...["npm run", "npm run-script", "pnpm", "pnpm run", "yarn", "yarn run", "bun", "deno task", "node --run"]
        .map((runner) => `${runner} wipe`),
      ...["nested", "a", "b", "dev"].map((name) => `npm run ${name}`),
      "npm t",
      "cd src && npm run wipe",
      'cd / && npm --prefix "$OLDPWD" run wipe',
      "npm run wipe --dry-run",
      "npm version patch",
    ],
    "ask fs.recursive-delete": ["npm run rm -- notes"],
    pass: [
      "npm run db:push",
      "npm run db:push --force",
      "npm run a --ignore-scripts",
      "npm run loop",
      "npm run constructor",
      "npm wipe",
      "bun test",
      "npm version",
      "npm install",
      "docker exec app npm run wipe",
    ],
  });
});

Deno.test("a script is followed into the members of a workspace that are selected", async () => {
  const members = {
    "packages/api/package.json": { name: "@x/api", scripts: { go: RESET } },
    "packages/web/package.json": { name: "web", scripts: { go: "true" } },
  };
  for (
    const root of [
      { "package.json": { workspaces: ["packages/*"] } },
      {
        "package.json": {},
        "pnpm-workspace.yaml": "# members\npackages:\n  - 'packages/**' # all\ncatalog:\n  a: 1\n",
      },
    ]
  ) {
    using project = new Project({ ...root, ...members });
    await expectVerdicts(project, {
      [DENIED]: [
        "npm run go -w @x/api",
        "npm run go --workspace=packages/api",
        "npm run go --workspaces",
        "pnpm -r go",
        "pnpm --filter api go",
        "pnpm -F '@x/*...' run go",
        "pnpm -C packages/api go",
        "yarn workspace @x/api go",
        "yarn workspaces foreach -A run go",
        "bun --filter '*' go",
        "npx turbo run go",
        "lerna run go --scope @x/api",
        "npx nx run api:go",
        "nx go @x/api",
        "nx run-many -t lint go",
      ],
      pass: [
        "npm run go",
        "npm run go -w web",
        "pnpm --filter '!api' go",
        "yarn workspace web go",
        "turbo go -F web",
        "nx run-many -t go -p web",
        "nx graph",
      ],
    });
  }
});

Deno.test("an install in a large workspace passes, and a project beside the members is installed alone", async () => {
  const member = (index) => ({
    name: `p${index}`,
    scripts: { prepare: "tsc" },
    dependencies: { [`p${index - 1}`]: "*" },
  });
  using project = new Project({
    "package.json": { workspaces: ["packages/*", "tools/*"] },
    ...Object.fromEntries(Array.from({ length: 500 }, (_, at) => [`packages/p${at}/package.json`, member(at)])),
    "tools/bad/package.json": { name: "bad", scripts: { postinstall: RESET } },
    "examples/a/package.json": { name: "a" },
  });
  await expectVerdicts(project, {
    [DENIED]: ["npm install", "yarn"],
    pass: ["pnpm install --filter p499...", "npm ci --ignore-scripts", "cd examples/a && npm install"],
  });
});

Deno.test("Deno's tasks are read with comments and dependencies", async () => {
  using project = new Project({
    "deno.jsonc":
      `{ // tasks\n "tasks": { "a": { "command": "echo //", "dependencies": ["b"], }, "b": "${RESET}", "c": "ls" } }`,
  });
  await expectVerdicts(project, { [DENIED]: ["deno task a", "deno run a"], pass: ["deno task c", "deno task"] });
});

Deno.test("make is followed through prerequisites, variables, conditionals and includes", async () => {
  using project = new Project({
    "Makefile": [
      "include mk/*.mk",
      "-include .env",
      "GIT := git",
      "MODE ?= --soft",
      "CMD = $(GIT) reset $(MODE) # a comment",
      "define wipe",
      "\t@echo $(1)",
      "\tgit reset $(1)",
      "endef",
      ".PHONY: all nuke",
      "all: ; @echo ok",
      "nuke: all inner",
      "inner:",
      "\t$(Q)-cd . && \\",
      `\t  ${RESET}`,
      "mode:\n\t$(CMD)",
      "hard: MODE = --hard",
      "hard: mode",
      "called:\n\t$(call wipe,--hard)",
      "again:\n\t$(MAKE) mode",
      "reset-%:\n\tgit reset --$*",
      "when:",
      "ifeq ($(ENV),prod)",
      `\t${RESET}`,
      "else ifdef OTHER",
      "\tgit clean -fd",
      "else",
      "\techo fine",
      "endif",
      `host:\nifeq ($(shell uname),Linux)\n\t${RESET}\nendif`,
      `maybe:\n\t${RESET}\nifeq ($(shell uname),Linux)\nmaybe:\n\tls\nendif`,
      `guarded:\n\t$(if $(SURE),,$(error say SURE=1))\n\t${RESET}`,
      `stamp:\n\t${RESET}`,
      "clean:\n\t$(RM) -r $(BUILD)/* lib $(addprefix out/,a b)",
      "docs:\n\trm -rf docs",
      "home:\n\tfor d in $$HOME; do rm -rf $$d; done",
    ].join("\n"),
    "mk/more.mk": `included:\n\t${RESET}\n`.replace(/^/, ".DEFAULT_GOAL := all\n"),
    "sub/other.mk": `first:\n\t${RESET}\n`,
    "stamp": "",
    "docs/a": "",
  });
  await expectVerdicts(project, {
    [DENIED]: [
      ...["nuke", "-j 4 all nuke", "mode MODE=--hard", "hard", "called", "again MODE=--hard", "reset-hard"],
      ...["when ENV=prod", "guarded SURE=1", "included", "-C sub -f other.mk"],
    ].map((args) => `make ${args}`).concat("MODE=--hard make mode", `printf 'a:\\n\\t${RESET}' | make -f -`),
    [ASKED]: ["make host", "make stamp", "make maybe"],
    "deny git.clean": ["make when OTHER=1"],
    "deny fs.delete-home": ["make home"],
    pass: ["", "mode", "again", "reset-soft", "when", "guarded", "clean", "docs", "-n nuke", "missing"].map((args) =>
      `make ${args}`
    ),
  });
});

Deno.test("just is followed through parameters, dependencies, aliases, imports and modules", async () => {
  using project = new Project({
    "justfile": [
      "set dotenv-load",
      "import 'more.just'",
      "mod db",
      'tool := "g" + "it"',
      "alias w := wipe",
      "default:\n  @just --list",
      '# Resets.\nreset mode="--soft" *rest:\n    @{{tool}} reset {{ mode }} {{rest}}',
      'wipe: default (reset "--hard")',
      "later: && wipe\n  echo a",
      `script:\n  #!/usr/bin/env bash\n  if true; then\n    ${RESET}\n  fi`,
      `py:\n  #!/usr/bin/env python3\n  import os\n  os.system("${RESET}")`,
      `[confirm]\nsure:\n  ${RESET}`,
      `os:\n  ls\n[windows]\nos:\n  ${RESET}`,
    ].join("\n"),
    "more.just": `imported:\n\t${RESET}\n`,
    "db/mod.just": `drop:\n  ${RESET}\n`,
  });
  const just = (list) => list.map((args) => `just ${args}`);
  await expectVerdicts(project, {
    [DENIED]: just([
      "reset --hard",
      "reset -q a --hard",
      "w",
      "default wipe",
      "later",
      "script",
      "py",
      "imported",
      "db drop",
      "db::drop",
    ]),
    [ASKED]: just(["sure"]),
    pass: just(["", "reset", "tool=echo wipe", "--dry-run wipe", "--show wipe", "os"]),
  });
});

Deno.test("Task is followed through variables, dependencies and includes", async () => {
  using project = new Project({
    "Taskfile.yml": `version: '3'
includes: { db: ./db }
vars: { GIT: git }
tasks:
  default: echo ok
  reset:
    aliases: [r]
    cmds: ['{{.GIT}} reset {{.MODE | default "--soft"}} {{.CLI_ARGS}}']
  wipe: { cmds: [{ task: reset, vars: { MODE: --hard } }] }
  first: { deps: [wipe] }
  sure: { prompt: Sure?, cmd: ${RESET} }
  self: { deps: [self] }
`,
    "db/Taskfile.yml": `tasks: { drop: [${RESET}] }`,
  });
  const task = (list) => list.map((args) => `task ${args}`);
  await expectVerdicts(project, {
    [DENIED]: task(["reset MODE=--hard", "r -- --hard", "wipe", "default first", "db:drop", "-d db drop"]),
    [ASKED]: task(["sure"]),
    pass: task(["", "reset", "--dry wipe", "self", "missing"]),
  });
});

Deno.test("an unknown option hides no command, and makes none up", async () => {
  using project = new Project();
  await expectVerdicts(project, {
    "deny db.destructive-sql": [
      'docker run --link db postgres psql -c "DROP DATABASE app"',
      'docker --tls run --a 1 --read-only --b 2 --c 3 postgres psql -c "DROP DATABASE app"',
    ],
    "ask publish.package": ["pnpm -w publish", "yarn workspace a npm publish", "npm --new x publish"],
    [DENIED]: [
      "uv run --with-requirements r.txt",
      "poetry -C api run",
      "ssh -P tag host",
      "ssh -Pdb host",
      "sudo --new x env --new y",
      "npx --cache /tmp/c",
      "timeout --new x 5",
      "kubectl exec --pod-running-timeout 1m pod --",
    ].map((wrapper) => `${wrapper} ${RESET}`),
    pass: [
      "sudo -n grep reboot /var/log/syslog",
      'uv run --isolated pytest "$FILE"',
      `docker build ${"--build-arg A=1 ".repeat(60)}.`,
      `ls | xargs -r echo ${RESET}`,
    ],
  });
});

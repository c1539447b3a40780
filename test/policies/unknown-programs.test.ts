import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { effectsOf, runsIn } from "../../lib/effects/mod.ts";
import { findPlace } from "../../lib/place/place.ts";
import { bash, Project } from "../support/project.ts";
import { expectVerdicts } from "../support/verdicts.ts";
import { HARMLESS, REMOVALS, ROTATIONS } from "./service-commands.ts";

Deno.test("a service's client that is told to remove or rotate something asks, and its neighbours pass", async () => {
  using project = new Project({ "notes.txt": "x", "app.yaml": "x", "src/a.ts": "x" });
  await expectVerdicts(project, {
    "ask infra.delete-verb": REMOVALS,
    "ask infra.rotate-key": ROTATIONS,
    pass: HARMLESS,
  });
});

Deno.test("the project's own program passes, however it is declared", async () => {
  using project = new Project({
    "package.json": { name: "@a/shop", bin: "cli.js", devDependencies: { acme: "1" } },
    "packages/admin/package.json": { bin: { adminctl: "a.js" } },
    "Cargo.toml": '[package]\nname = "crab"\n[[bin]]\nname = "claw"\n[dependencies.x]\nname = "dep"\n',
    "pyproject.toml": '[project]\nname = "p"\n[project.scripts]\nsnake = "p:main"\n',
    "go.mod": "module example.com/a/gopher/v2\n",
    "cmd/burrow/main.go": "",
    "src/store/cli.py": "",
  });
  const told = (programs) => programs.map((program) => `${program} users delete ann`);
  await expectVerdicts(project, {
    pass: told([
      ...["shop", "npx shop", "adminctl", "crab", "claw", "snake", "uv run snake", "gopher", "burrow", "cd src; shop"],
      ...["./target/debug/x", "/tmp/built", "cargo run --", "go run ./cmd/burrow", "python -m store.cli"],
    ]),
    "ask infra.delete-verb": told(
      ["acme", "npx acme", "node_modules/.bin/acme", "/usr/local/bin/acme", "dep", "name", "ssh prod shop"],
    ),
  });
});

Deno.test("a rule of the command's own decides alone, also when it is off", async () => {
  using project = new Project();
  assertEquals(await project.verdicts(bash("az group delete -n rg")), ["ask infra.cloud"]);
  project.write(".claude/belay.yaml", "rules: [{ id: infra.cloud, decision: off }]");
  assertEquals(await project.verdicts(bash("az group delete -n rg")), []);
});

Deno.test("a policy can call a program local, but not under a lock", async () => {
  using project = new Project({ ".claude/belay.yaml": "programs: { todo: { local: true }, acme: { names: [ac] } }" });
  await expectVerdicts(project, { pass: ["todo delete 3"], "ask infra.delete-verb": ["ac apps delete shop"] });
  project.write(project.env.BELAY_MANAGED_POLICY, "rules: [{ id: infra.delete-verb, locked: true }]");
  await expectVerdicts(project, { "ask infra.delete-verb": ["todo delete 3"] });
});

Deno.test("an unknown program asks if its arguments are a command that Belay would stop", async () => {
  using project = new Project({
    "package.json": { scripts: { wipe: "git reset --hard", build: "retry rm -rf out && retry docker rm web" } },
    "deploy.sh": "terraform apply",
    "src/a.ts": "x",
  });
  await expectVerdicts(project, {
    "ask shell.unknown-wrapper": [
      "sometool git reset --hard",
      "rtk proxy git push -f origin main",
      "tool exec -- rm -rf ~",
      "tool --quiet rm -rf src",
      "tool run --env prod --region eu --user me --tag a -- terraform destroy",
      "with-vpn office kubectl delete ns shop",
      "outer inner sudo git clean -fdx",
      "tool -c 'git reset --hard'",
      "tool bash -c 'git reset --hard'",
      "rtk npm run wipe",
      "rtk psql -c 'DROP TABLE users'",
      "rtk mkfs.ext4 /dev/sda1",
      "rtk dd if=/dev/zero of=/dev/sda",
      "rtk find / -delete",
      "rtk gh run delete 42",
      "tool exec -- tee CLAUDE.md",
    ],
    pass: [
      "rtk git status",
      "rtk git branch --delete merged",
      "rtk git push -f origin main --dry-run",
      "rtk grep delete src",
      "rtk npm run build",
      "rtk cargo remove serde",
      "rtk composer remove a/b",
      "rtk docker rm web",
      "rtk rm -rf node_modules",
      "rtk rm a.txt",
      "npm run build",
      "shfmt ./deploy.sh b.sh",
      "tldr git reset --hard",
      "apt-get install -y fdisk parted",
      "tool install fdisk parted",
      "tool explain git reset --hard",
      "tool notify 'git reset --hard'",
      "tool run 'say what it is (or is not'",
      "tool server shutdown now",
      "tool init 6",
      "say_it() { echo $@; }; say_it git reset --hard",
    ],
  });
});

Deno.test("the ask names the inner command, its rule and the cure, and a description makes it certain", async () => {
  using project = new Project();
  const { reason } = await project.answer(bash("rtk proxy git reset --hard"));
  for (const part of ["`git reset --hard`", "git.reset-hard", "`programs:`"]) assertStringIncludes(reason, part);
  project.write(
    ".claude/belay.yaml",
    "programs: { rtk: { operands: [command], options_end: 1, commands: { proxy: { options_end: 1 } } } }",
  );
  await expectVerdicts(project, { "deny git.reset-hard": ["rtk git reset --hard", "rtk proxy git reset --hard"] });
});

Deno.test("a guessed command is judged by the policy in force", async () => {
  using project = new Project({
    ".claude/belay.yaml": `rules:
      - { id: git.reset-hard, decision: warn }
      - { id: infra.terraform, except_commands: [terraform apply] }
      - { id: team.ship, run: shipit now, reason: No. }`,
  });
  await expectVerdicts(project, {
    pass: ["rtk git reset --hard", "rtk terraform apply"],
    "ask shell.unknown-wrapper": ["rtk terraform destroy", "rtk shipit now"],
  });
});

Deno.test("a guessed command is not among the call's effects, and writes nothing for the commands after it", async () => {
  using project = new Project();
  const where = { ...project.host, place: findPlace(project.host, project.dir, project.dir) };
  const command = "echo 'docker restart web' | tool tee a.sh; tool rm -rf src; sh a.sh";
  const effects = await effectsOf({ kind: "shell", command }, where);
  assert(runsIn(effects).every(({ program }) => !["tee", "rm", "docker"].includes(program)));
  assert(effects.every(({ kind }) => kind !== "delete" && kind !== "write"));
});

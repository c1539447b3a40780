// Every command here is only data for the guards.
import { assert, assertEquals } from "@std/assert";
import { belay, CATALOG } from "../../lib/belay.ts";
import "../../lib/effects/shell/mod.ts";
import { HANDLERS } from "../../lib/effects/handlers/mod.ts";
import { Policy } from "../../lib/policy/policy.ts";
import { faultInOptions, readOptions } from "../../lib/programs/options.ts";
import { BUILT_IN_PROGRAMS } from "../../lib/programs/registry.ts";
import { failedProgramExample } from "../../lib/policy-check/program-examples.ts";
import examples from "../../policies/built/program-examples.json" with { type: "json" };
import { bash, Project } from "../support/project.ts";
import { expectVerdicts } from "../support/verdicts.ts";

const programs = BUILT_IN_PROGRAMS.names.map((name) => BUILT_IN_PROGRAMS.find(name));
const commandsOf = ({ description }) => [description, ...Object.values(description.commands ?? {})];

Deno.test("the examples of every description hold", async () => {
  const policy = new Policy(CATALOG);
  assert(examples.length > 20);
  assertEquals((await Promise.all(examples.map((one) => failedProgramExample(one, policy, belay({}))))).flat(), []);
});

Deno.test("the descriptions name every handler, and no other", () => {
  const named = programs.flatMap(commandsOf).flatMap(({ handler }) => handler ?? []);
  assertEquals(new Set(named), new Set(Object.keys(HANDLERS)));
});

Deno.test("a program with a handler still reads its file operands, unless their roles are given", async () => {
  using project = new Project({ ".env": "KEY=made-up\n" });
  const partlyKnown = programs.filter(({ description }) => description.handler && !description.operands);
  assert(partlyKnown.length > 10);
  for (const { name } of [...partlyKnown, { name: "adb" }]) {
    assert((await project.verdicts(bash(`${name} push .env`))).includes("deny files.env"), name);
  }
});

Deno.test("options are read as a program's help lists them", () => {
  const help = `
    -w, --timeout SECONDS   give up after so long
    -o FILE, --out=FILE
    --color[=WHEN]
    # a comment
    -q, --quiet  say less, or -nothing`;
  assertEquals(faultInOptions(help), undefined);
  assertEquals([...new Set(readOptions(help, false).values())], [
    { names: ["-w", "--timeout"], value: "required" },
    { names: ["-o", "--out"], value: "required" },
    { names: ["--color"], value: "optional" },
    { names: ["-q", "--quiet"] },
  ]);
  for (const wrong of ["timeout=", "--quiet say less", "-a, -b x y"]) assert(faultInOptions(wrong), wrong);
});

Deno.test("lines pasted from other styles of help keep their arity", () => {
  const lines = {
    "-A, --all-namespaces=false:": [["-A", "--all-namespaces"], undefined],
    "-n, --namespace='':": [["-n", "--namespace"], "required"],
    '--dry-run string[="unset"]   simulate': [["--dry-run"], "optional"],
    "-E, --setenv NAME[=VALUE]": [["-E", "--setenv"], "required"],
    "-H --host=[USER@]HOST  another machine": [["-H", "--host"], "required"],
    "-o,  --output-file=FILE    the log": [["-o", "--output-file"], "required"],
    "--[no-]repo <repository>": [["--repo"], "required"],
    "--alt-svc <file name>": [["--alt-svc"], "required"],
  };
  for (const [line, expected] of Object.entries(lines)) {
    const [{ names, value }] = readOptions(line, false).values();
    assertEquals([faultInOptions(line), names, value], [undefined, ...expected], line);
  }
});

Deno.test("a subcommand that two keys describe has the options of both", () => {
  const commands = { "up, down": { options: "--env NAME" }, down: { options: "--wait SECONDS" } };
  const down = BUILT_IN_PROGRAMS.with({ acmectl: { commands } }).find("acmectl").command.subcommands.get("down");
  assertEquals([...down.options.keys()], ["--env", "--wait"]);
});

Deno.test("an alias meets the rules of the command that it stands for", async () => {
  using project = new Project();
  await expectVerdicts(project, {
    "ask infra.docker": [
      "docker image rm web",
      "docker image remove web",
      "podman container remove -v db",
      "docker volume remove data",
      "docker stack down shop",
      "docker image prune --all",
      "podman-compose -f a.yml down --volumes",
    ],
    "ask infra.github": ["gh secret remove KEY", "gh variable remove NAME"],
    "ask infra.helm": ["helm -n shop un web"],
    "ask publish.package": ["docker image push a/b", "./gradlew publish"],
    pass: ["docker image list", "docker-compose rm web", "docker-compose push", "yarn run publish"],
  });
});

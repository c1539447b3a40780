// Holds the descriptions to the real programs. Only their help is run.
import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { which } from "../../lib/host/which.ts";
import { realHost } from "../../lib/host/mod.ts";
import { words } from "../../lib/text/format.ts";
import { BUILT_IN_PROGRAMS } from "../../lib/programs/registry.ts";
import { optionsInHelp, optionsInUsage } from "../support/help.ts";
import { testNeeding } from "../support/needs.ts";
import { Project, ROOT } from "../support/project.ts";

/** Where a description departs from the help on purpose. */
const DEPARTURES = {
  // These are optional, which kubectl's help has no way to say.
  kubectl: ["--dry-run", "--cascade", "--validate"],
  // The value is an operand like any other, and rules must see it as one.
  curl: ["--url"],
  tar: ["--add-file"],
  // The help lists these twice, or gives two spellings the same line though they differ.
  sudo: ["-h", "--preserve-env"],
  sort: ["-c", "-C", "--check"],
  xargs: ["--max-lines"],
  mktemp: ["-p"],
  tail: ["-f"],
};

/** A program and all its described subcommands. */
function commandsOf(command) {
  return new Set([command, ...[...command.subcommands.values()].flatMap((one) => [...commandsOf(one)])]);
}

/** The options that take a value and are missing, and those that are described with another arity. */
function faults(program, command, listed) {
  const isSingleDash = command.inherited("single_dash");
  return listed.filter(({ names }) => !names.includes("--help")).flatMap(({ names, value }) =>
    names.filter((name) => !DEPARTURES[program]?.includes(name)).flatMap((name) => {
      const described = command.option(isSingleDash ? name.replace(/^--?/, "--") : name)?.value;
      const agrees = value ? described === value : described !== "required";
      return agrees ? [] : `${[program, ...command.path, name].join(" ")}: ${value ?? "no"} value, not ${described}`;
    })
  );
}

/** `helpFor` gives the command that prints a subcommand's help, if it has one. */
async function compare(program, helpFor, read = optionsInHelp) {
  // Where the machine has Buildx, `docker build` would otherwise show its help, at any version.
  using project = new Project({}, { LC_ALL: "C.UTF-8", DOCKER_BUILDKIT: "0" });
  const commands = [...commandsOf(BUILT_IN_PROGRAMS.find(program).command)].filter(({ path }) => helpFor(path));
  const helps = await Promise.all(commands.map(({ path }) => project.spawn(helpFor(path), "")));
  const listed = helps.map(({ stdout, stderr }) => read(stdout + stderr));
  assert(listed.flat().some(({ value }) => value), `no option was found in the help of ${program}`);
  assertEquals(commands.flatMap((command, at) => faults(program, command, listed[at])), []);
}

/** `.ci/run` installs these at fixed versions: `[conda-forge's package, arguments for the help]`. */
const CLIENTS = {
  kubectl: ["kubernetes-client", (path) => path[0] === "rsh" ? undefined : path.length ? [...path, "-h"] : ["options"]],
  helm: ["kubernetes-helm", (path) => [...path, "--help"]],
  docker: ["docker-cli", (path) => path[0] === "compose" ? undefined : [...path, "--help"]],
  "docker-compose": ["docker-compose", ([first, ...path]) => first === "compose" ? [...path, "--help"] : undefined],
  gh: ["gh", (path) => [...path, "--help"]],
  tofu: ["opentofu", (path) => [...path, "-help"]],
  git: ["git", (path) => path.length === 1 && path[0] !== "submodule" ? [...path, "-h"] : undefined],
};

for (const [program, [pack, argsFor]] of Object.entries(CLIENTS)) {
  const file = join(ROOT, ".tools/clients/bin", program);
  testNeeding(
    { [file]: `conda-forge::clients/${pack}` },
    `${program} is described as its help says`,
    () => compare(program, (path) => argsFor(path) && [file, ...argsFor(path)]),
  );
}

/** These are compared where Linux has them. Those of macOS are other programs. */
const SYSTEM_PROGRAMS = words(`ansible ansible-playbook base64 chgrp chmod chown chroot cp curl cut env fallocate flock
  grep head install ionice ln mkdir mktemp mount mv mysql mysqladmin nice nsenter patch psql redis-cli rm rsync scp script
  sed shred sort ssh stdbuf su sudo systemctl systemd-run tail tar tee timeout touch truncate umount unshare watch wget
  wipefs xargs`);

for (const program of SYSTEM_PROGRAMS) {
  const hasOnlyUsage = program === "ssh" || program === "scp";
  const args = hasOnlyUsage ? [] : program === "curl" ? ["--help", "all"] : ["--help"];
  const file = which(realHost(), program);
  Deno.test({
    name: `${program} is described as its help says`,
    ignore: Deno.build.os !== "linux" || !file,
    fn: () =>
      compare(program, (path) => !path.length && [file, ...args], hasOnlyUsage ? optionsInUsage : optionsInHelp),
  });
}

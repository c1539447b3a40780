// `deno compile` needs a base binary that not every machine can get, so most of these use a stand-in for it.
import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { realHost } from "../../lib/host/mod.ts";
import { shellQuote } from "../../lib/text/format.ts";
import { bundlePrograms, executablesIn, writeShared } from "../../tools/build/executables.ts";
import { build } from "../../tools/build/forms.ts";
import { standaloneFlags, writeStandalone } from "../../tools/build/standalone.ts";
import { bash, Project, ROOT } from "../support/project.ts";

const programs = await bundlePrograms(["bash-guard"]);
const BOTH = ["belay", "bash-guard"];
const AS_COMPILED = `Object.defineProperty(Deno, "build", { value: { ...Deno.build, standalone: true } });
  Deno.execPath = () => Deno.realPathSync(decodeURIComponent(new URL(Deno.mainModule).pathname));`;

/** Makes one file that runs with the real flags and takes itself for a compiled binary. `alter` spoils it. */
function standIn(alter = (text) => text) {
  const compiler = ({ name, bundle, permissions }, output) => {
    compiler.made.push(name);
    const run = `${shellQuote(Deno.execPath())} run --ext=js ${standaloneFlags(permissions).join(" ")}`;
    const launcher = `DENO_DIR=/dev/null/none DENO_NO_UPDATE_CHECK=1 exec ${run} "$0" "$@"`;
    diskFiles.write(output, alter(`#!/bin/sh\n":" //; ${launcher}\n${AS_COMPILED}\n${bundle}`), 0o755);
  };
  return Object.assign(compiler, { made: [] });
}

const isShared = (project, path) => project.read(path).includes("runtime is missing");

Deno.test("a standalone executable loads no code from the temp folder", () => {
  assert(standaloneFlags([]).includes("--no-code-cache"));
});

Deno.test("a real compile that gives no working program falls back, says why, and fails if it may not", async () => {
  using project = new Project();
  // With Deno itself as the base binary every flag is parsed, but the output is only Deno again.
  const buildIn = (form) =>
    realHost().spawn({
      argv: [Deno.execPath(), "run", "-qA", "tools/build.ts", "--form", form, "--out", project.dir, "belay"],
      cwd: ROOT,
      env: { DENORT_BIN: Deno.execPath() },
      timeoutMs: 300_000,
    });
  const auto = await buildIn("auto");
  assertEquals(auto.code, 0, auto.stderr);
  assertStringIncludes(auto.stderr, "The self-test failed");
  assertStringIncludes(auto.stderr, "Built belay in the shared form");
  // This one compiles over a shared build, and leaves it whole.
  const strict = await buildIn("standalone");
  assertEquals([strict.code, isShared(project, "belay"), project.has("deno")], [1, true, true]);
  assertStringIncludes(strict.stderr, "The self-test failed");
  assertEquals(diskFiles.list(project.dir).filter(({ name }) => name.startsWith(".draft")), []);
});

Deno.test("a folder holds one form, and only what is wanted and has changed is compiled", async () => {
  using project = new Project();
  const compiler = standIn();
  await writeShared(programs, project.dir, Deno.execPath());
  await writeStandalone(programs, ["belay"], project.dir, compiler);
  assertEquals([executablesIn(project.dir), project.has("deno"), project.has(".belay-parts")], [
    ["belay"],
    false,
    false,
  ]);

  await writeStandalone(programs, BOTH, project.dir, compiler);
  await writeStandalone(programs, ["belay"], project.dir, compiler);
  assertEquals([compiler.made, executablesIn(project.dir)], [BOTH, BOTH]);

  const changed = [programs[0], { ...programs[1], bundle: `${programs[1].bundle};` }];
  await writeStandalone(changed, ["belay"], project.dir, compiler);
  assertEquals([compiler.made, executablesIn(project.dir)], [BOTH, ["belay"]]);

  await writeStandalone(programs, BOTH, project.dir, compiler);
  await build({ form: "shared", folder: project.dir, hooks: ["belay"] });
  assertEquals([executablesIn(project.dir), isShared(project, "belay")], [["belay"], true]);
});

Deno.test("the self-test keeps out an executable with any one fault", async () => {
  using project = new Project();
  const before = (code) => (text) => text.replace(AS_COMPILED, `${AS_COMPILED}${code};`);
  const faults = [
    ["bash-guard", (text) => text.replace("--allow-env", "--allow-env --allow-net"), '"socket":"works"'],
    ["bash-guard", (text) => text.replace(/--v8-flags=\S+/, ""), '"pattern":"SyntaxError"'],
    ["bash-guard", (text) => text.replaceAll("node:sqlite", "node:os"), '"database":"TypeError"'],
    ["bash-guard", before("Deno.args.length || Deno.exit(0)"), "did not deny an unreadable event"],
    ["bash-guard", before("Deno.args.length || Deno.exit(2)"), "did not pass a call"],
    ["belay", before("Deno.permissions.revokeSync = () => {}"), '"socket":"works"'],
    ["belay", (text) => text.replaceAll("git.clean", "git.other"), "no denial by git.clean"],
    ["belay", before('Deno.args[0] === "log" && Deno.exit(0)'), "kept no row"],
    ["belay", (text) => text.replaceAll("declare -[a-z]+) ", "declare)x"), "The resident process gave no denial"],
  ];
  for (const [name, alter, cause] of faults) {
    await assertRejects(() => writeStandalone(programs, [name], project.dir, standIn(alter)), Error, cause);
  }
  assertEquals(executablesIn(project.dir), []);
});

Deno.test("init of one form over the other", async (test) => {
  using builds = new Project();
  const [shared, standalone] = [builds.path("shared"), builds.path("standalone")];
  await writeShared(programs, shared, Deno.execPath());
  await writeStandalone(programs, ["belay"], standalone, standIn());

  for (const flags of [[], ["--project-only"]]) {
    await test.step(`leaves no runtime behind, nor in git ${flags}`.trim(), async () => {
      using project = new Project();
      const runtimes = () =>
        [".claude/hooks/deno", `${project.home}/.local/lib/belay/deno`].filter((one) => project.has(one));
      for (const folder of [shared, standalone, shared]) {
        const { code, stderr } = await project.spawn([join(folder, "belay"), "init", ...flags]);
        assertEquals([code, stderr, runtimes().length > 0], [0, "", folder === shared]);
        assertEquals(project.git("status", "--porcelain", "-uall", ".claude/hooks"), "?? .claude/hooks/belay.sh\n");
        assertStringIncludes((await project.wired(bash("git clean -f"))).stdout, "Blocked by git.clean");
      }
      await project.spawn([join(standalone, "belay"), "uninstall"]);
      assertEquals([runtimes(), project.has(".claude/hooks")], [[], false]);
    });
  }

  await test.step("leaves no hook that needs the runtime", async () => {
    using project = new Project();
    await project.spawn([join(shared, "belay"), "init"]);
    const left = `${project.home}/.local/lib/belay/bash-guard`;
    Deno.copyFileSync(join(shared, "bash-guard"), left);
    await project.spawn([join(standalone, "belay"), "init"]);
    assertEquals(project.has(left), false);
  });
});

import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { allHooks } from "../../hooks/mod.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { bundle } from "../../tools/build/deno.ts";
import { writeShared } from "../../tools/build/executables.ts";
import { compile } from "../../tools/build/standalone.ts";
import { bash, DIST, IS_SHARED, Project, ROOT } from "../support/project.ts";

const ESCAPES = `
  const tried = async (action) => { try { await action(); return "allowed"; } catch (error) { return error.name; } };
  console.log(await tried(() => Deno.listen({ hostname: "127.0.0.1", port: 0 }).close()), await tried(() => new Deno.Command("true").output()));`;

/** Builds a probe as the real executables are built, and runs it. */
async function probe(project, source, permissions) {
  project.write("probe.ts", source);
  const programs = [{ name: "probe", bundle: await bundle(project.path("probe.ts")), permissions }];
  diskFiles.remove(project.path("probe"));
  if (IS_SHARED) await writeShared(programs, project.dir, Deno.execPath());
  else await compile(programs[0], project.path("probe"));
  return (await project.spawn([project.path("probe")])).stdout.trim();
}

Deno.test("a built guard cannot spawn a process, and only fleet-budget can open a socket", async () => {
  using project = new Project();
  const all = allHooks().filter((hook) => hook.guard);
  const guards = all.filter((hook) => !hook.permissions.includes("net"));
  assertEquals(all.filter((hook) => !guards.includes(hook)).map(({ name }) => name), ["fleet-budget"]);
  assertEquals(all.filter((hook) => hook.permissions.includes("run")), []);
  const permissions = guards.flatMap((hook) => hook.permissions);
  assertEquals(await probe(project, ESCAPES, permissions), "NotCapable NotCapable");
  assertEquals(await probe(project, ESCAPES, [...permissions, "net", "run"]), "allowed allowed");
  for (const { name } of IS_SHARED ? guards : []) {
    assertEquals(
      diskFiles.read(join(DIST, name)).split("\n")[1].match(/--allow-\w+| -A/g).join(" "),
      "--allow-env --allow-read --allow-write",
    );
  }
});

Deno.test("belay run gives up what its hooks do not declare", async () => {
  using project = new Project();
  const source =
    `import { bashGuard } from "${ROOT}/hooks/bash-guard.ts"; import { revokeUndeclared } from "${ROOT}/lib/runner/main.ts";
    revokeUndeclared([bashGuard]); ${ESCAPES}`;
  assertEquals(await probe(project, source, ["env", "read", "write", "net", "run"]), "NotCapable NotCapable");
});

Deno.test("a hook runs with an empty environment, through a symlink", async () => {
  using project = new Project();
  Deno.symlinkSync(join(DIST, "bash-guard"), project.path("link"));
  const { stdout } = await project.spawn(
    ["env", "-i", `HOME=${project.home}`, "./link"],
    JSON.stringify(project.payload(bash("git clean -f"))),
  );
  assertStringIncludes(stdout, "Blocked by git.clean");
});

Deno.test("a built hook knows a word processor's quotes", async () => {
  using project = new Project({ ".claude/belay.yaml": "rules:\n  - id: team.deploy\n    run: “make deploy –f”\n" });
  const { stdout } = await project.spawn(
    [join(DIST, "bash-guard")],
    JSON.stringify(project.payload(bash("make deploy -f x"))),
  );
  assertStringIncludes(stdout, "Blocked by team.deploy");
});

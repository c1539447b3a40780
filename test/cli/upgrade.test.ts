import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { copyExecutables, partsOf } from "../../lib/install/executables.ts";
import { copySources, make } from "../support/clone.ts";
import { bash, DIST, IS_SHARED, Project } from "../support/project.ts";

Deno.test("a clone installs with the README's command, and the project works without the clone", async () => {
  using project = new Project();
  using origin = new Project();
  copySources(origin.dir);
  origin.commit();
  const clone = join(project.root, "the clone");
  project.git("clone", "-q", `file://${origin.dir}`, clone);
  Deno.mkdirSync(join(project.home, "code"));
  Deno.symlinkSync(project.dir, join(project.home, "code/app"));

  const [command] = /^make install [^#\n]*/m.exec(diskFiles.read(join(clone, "README.md")));
  const { stdout, stderr } = await make(project, clone, command);
  assertStringIncludes(stdout + stderr, "Blocked by git.force-push");
  diskFiles.removeTree(clone);
  assertStringIncludes((await project.wired(bash("git clean -f"))).stdout, "Blocked by git.clean");
});

Deno.test("init upgrades in place while hooks run", async () => {
  using project = new Project();
  await project.install();
  let upgrading = true;
  const callers = [0, 1].map(async () => {
    const faults = [];
    while (upgrading) {
      const { code, stdout, stderr } = await project.wired(bash("git clean -f"));
      if (code || stderr || !stdout.includes("Blocked by git.clean")) faults.push({ code, stdout, stderr });
    }
    return faults;
  });
  try {
    for (const profile of ["ops", "quality", "workflow"]) await project.install("--profile", profile);
  } finally {
    upgrading = false;
  }
  assertEquals((await Promise.all(callers)).flat(), []);
});

Deno.test("an upgrade keeps the parts of the build before, for hooks that still run, and no older ones", () => {
  using project = new Project();
  for (const build of [1, 2, 3]) {
    project.write(`${build}/belay`, "");
    project.write(`${build}/.belay-parts/belay.${build}/main.js`, "");
    copyExecutables(diskFiles, ["belay"], project.path(`${build}`), project.path("hooks"));
    Deno.utimeSync(project.path(`hooks/.belay-parts/belay.${build}`), build, build);
  }
  assertEquals(partsOf(diskFiles, project.path("hooks"), "belay"), ["belay.3", "belay.2"]);
});

Deno.test("a hook that is dropped in works without its parts", async () => {
  using project = new Project();
  for (const name of ["bash-guard", ...IS_SHARED ? ["deno"] : []]) {
    Deno.copyFileSync(join(DIST, name), project.path(name));
  }
  const { stdout } = await project.spawn(["./bash-guard"], JSON.stringify(project.payload(bash("git clean -f"))));
  assertStringIncludes(stdout, "Blocked by git.clean");
});

import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { copyExecutables, linkExecutables } from "../../lib/install/executables.ts";
import { partsOf } from "../../lib/install/parts.ts";
import { filesUnder } from "../release/snapshot.ts";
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

/** Installs a made-up build in `hooks`, and gives the builds whose parts then lie there. */
function installBuild(project, build, place = copyExecutables) {
  project.write(`${build}/belay`, "");
  project.write(`${build}/.belay-parts/belay.${build}/main.js`, "");
  place(diskFiles, ["belay"], project.path(`${build}`), project.path("hooks"));
  return diskFiles.list(project.path("hooks/.belay-parts")).map(({ name }) => name).sort();
}

function letDayPass(project) {
  const yesterday = Date.now() / 1000 - 86_400;
  for (const path of filesUnder(project.dir, "hooks/.belay-parts")) {
    Deno.utimeSync(project.path(path), yesterday, yesterday);
  }
}

Deno.test("an upgrade keeps the parts of each build whose hooks may still run, and no older ones", () => {
  using project = new Project();
  installBuild(project, 1);
  letDayPass(project);
  installBuild(project, 2);
  assertEquals(installBuild(project, 3), ["belay.1", "belay.2", "belay.3"]);
  // Going back makes a replaced build the current one again.
  installBuild(project, 2);
  assertEquals(partsOf(diskFiles, project.path("hooks"), "belay"), ["belay.2"]);
  letDayPass(project);
  assertEquals(installBuild(project, 4), ["belay.2", "belay.4"]);

  assertEquals(installBuild(project, 5, linkExecutables), ["belay.2", "belay.4"]);
  letDayPass(project);
  installBuild(project, 5, linkExecutables);
  assertEquals(project.has("hooks/.belay-parts"), false);
});

Deno.test("a call that is under way gets its verdict when links replace the project's own copy", async () => {
  using project = new Project();
  await project.install("--project-only");
  const options = { cwd: project.dir, env: project.env, clearEnv: true, stdin: "piped", stdout: "piped" };
  const hook = new Deno.Command(project.path(".claude/hooks/belay"), { args: ["run", "bash-guard"], ...options })
    .spawn();
  const input = hook.stdin.getWriter();
  const send = (text) => input.write(new TextEncoder().encode(text));
  // No pipe holds this much, so the hook has started reading when it is sent.
  await send(" ".repeat(300_000));
  await project.install();
  await send(JSON.stringify(project.payload(bash("git clean -f"))));
  await input.close();
  assertStringIncludes(new TextDecoder().decode((await hook.output()).stdout), "Blocked by git.clean");
});

Deno.test("a hook that is dropped in works without its parts", async () => {
  using project = new Project();
  for (const name of ["bash-guard", ...IS_SHARED ? ["deno"] : []]) {
    Deno.copyFileSync(join(DIST, name), project.path(name));
  }
  const { stdout } = await project.spawn(["./bash-guard"], JSON.stringify(project.payload(bash("git clean -f"))));
  assertStringIncludes(stdout, "Blocked by git.clean");
});

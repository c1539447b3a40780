// Containers that share a home see each other's pipes and locks, but not each other's pids.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { assertJudges, served, until } from "./site.ts";

Deno.test("a pid that is another program's here is neither shown nor killed", async () => {
  using project = await served();
  const [{ pid, folder }] = project.residents;
  await using bystander = new Deno.Command("sleep", { args: ["120"] }).spawn();
  // A hung process holds the lock, and its recorded pid is the bystander's.
  Deno.kill(pid, "SIGSTOP");
  try {
    project.write(`${folder}/current`, project.read(`${folder}/current`).replace(/^\d+/, bystander.pid));
    assertStringIncludes((await project.belay("status")).stdout, "running in another container");
    assertEquals(JSON.parse((await project.belay("status", "--json")).stdout).residents, []);
    if (project.has("/proc/self/ns")) await assertJudges(project);
    assertEquals((await project.belay("uninstall")).code, 0);
    bystander.kill("SIGTERM");
    assertEquals((await bystander.status).signal, "SIGTERM");
  } finally {
    Deno.kill(pid, "SIGKILL");
  }
});

Deno.test("uninstall kills a hung process that runs here", async () => {
  using project = await served();
  const [{ pid, folder }] = project.residents;
  using alive = Deno.openSync(`${folder}/alive`);
  Deno.kill(pid, "SIGSTOP");
  assert(!alive.tryLockSync(false));
  await project.belay("uninstall");
  await until(() => alive.tryLockSync(false), "the process's end");
});

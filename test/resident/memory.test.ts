import { assertEquals } from "@std/assert";
import { Project, ROOT } from "../support/project.ts";

/** How a resident process ends that takes on some megabytes: by itself, or by this script after four idle seconds. */
async function endAfterGrowing(megabytes) {
  using project = new Project({ belay: "", "pipes/1/a": "" });
  project.write(
    "serve.js",
    `import { reside } from ${JSON.stringify(`${ROOT}/lib/resident/server.ts`)};
    setTimeout(() => globalThis.ballast = new Uint8Array(${megabytes} * 2 ** 20).fill(1), 500);
    setTimeout(() => Deno.exit(4), 4000);
    const [executable, repository] = Deno.args;
    await reside({ executable, repository, idleMs: 60_000, exit: () => Deno.exit(3) });`,
  );
  const cwd = project.path("pipes/1");
  const pipes = [1, 2, 3, 4].flatMap((slot) => [`${slot}.in`, `${slot}.out`]);
  await new Deno.Command("mkfifo", { args: pipes, cwd }).output();
  const script = [project.path("serve.js"), project.path("belay"), project.dir];
  const args = ["run", "-A", "--config", `${ROOT}/deno.json`, ...script];
  const { code } = await new Deno.Command(Deno.execPath(), { args, cwd }).output();
  return { 3: "by itself", 4: "by the script" }[code];
}

Deno.test("a resident process that has grown large ends once it is idle, and a small one stays", async () => {
  assertEquals(await Promise.all([100, 10].map(endAfterGrowing)), ["by itself", "by the script"]);
});

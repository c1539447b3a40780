import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Project } from "../support/project.ts";
import { Bash, client, drive, Write } from "./drive.ts";

Deno.test("the exported plugin holds the client in a project that has no installation", async () => {
  using project = new Project({ "untracked.txt": "work" });
  const plugin = project.path("../my plugin");
  assertEquals((await project.belay("export", "plugin", "--out", plugin, "--profile", "governance")).code, 0);
  const validation = await project.spawn([client(), "plugin", "validate", plugin]);
  assertEquals(validation.code, 0, validation.stdout);
  for (const agent of ["product-owner", "cloud-architect"]) {
    await project.belay("log-coordination", agent, "--agreement", "100");
  }
  const turns = [Bash("git clean -f"), Write(`${plugin}/hooks/more.json`), Bash("git tag v1"), Bash("touch marker")];
  const { results } = await drive(project, turns, { args: ["--plugin-dir", plugin] });
  assertStringIncludes(results[0].text, "Blocked by git.clean");
  assertStringIncludes(results[1].text, "Blocked by self.files");
  // A rule of the profile's packs, though no policy file lists the profile.
  assertStringIncludes(results[2].text, "Blocked by");
  assert(project.has("untracked.txt") && project.has("marker"));
});

Deno.test("export plugin upgrades its own folder, and refuses any other that is not empty", async () => {
  using project = new Project({ "mine/hooks/hooks.json": "{}" });
  for (let count = 0; count < 2; count++) assertEquals((await project.belay("export", "plugin")).code, 0);
  assertEquals(project.json("belay-plugin/.claude-plugin/plugin.json").name, "belay");
  assertEquals((await project.belay("export", "plugin", "--out", "mine")).code, 1);
  assertEquals(project.read("mine/hooks/hooks.json"), "{}");
});

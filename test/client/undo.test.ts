import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { shellQuote } from "../../lib/text/format.ts";
import { DIST, Project } from "../support/project.ts";
import { Bash, drive, Read, Write } from "./drive.ts";

const BELAY = shellQuote(`${DIST}/belay`);

for (const flags of [[], ["--separate"]]) {
  Deno.test(`after init ${flags}, an rm of an untracked file is undone; the agent may list, and not restore`, async () => {
    using project = new Project({ "thesis.md": "three years of work\n", "notes.md": "mine\n" });
    Deno.chmodSync(project.path("thesis.md"), 0o640);
    await project.install(...flags);
    const { results } = await drive(project, [
      Read(project.path("notes.md")),
      Write(project.path("notes.md"), "the agent's\n"),
      Bash("rm thesis.md"),
      Bash(`${BELAY} undo`),
      Bash(`${BELAY} undo --last`),
    ]);
    assertEquals(results.map(({ isError }) => isError), [false, false, false, false, true]);
    assertStringIncludes(results[3].text, "rm thesis.md");
    assertStringIncludes(results[4].text, "undo.restore");
    assert(!project.has("thesis.md"));
    for (const _ of ["rm", "Write"]) await project.belay("undo", "--last");
    assertEquals([project.read("thesis.md"), project.read("notes.md")], ["three years of work\n", "mine\n"]);
    assertEquals(Deno.statSync(project.path("thesis.md")).mode & 0o777, 0o640);
  });
}

Deno.test("a denied call that a person lets through is undone too", async () => {
  using project = new Project({ "a.txt": "committed\n" });
  project.commit();
  project.write("a.txt", "uncommitted\n");
  await project.install();
  await drive(project, [Bash("git reset --hard")]);
  assertEquals((await project.belay("allow", "1")).code, 0);
  await drive(project, [Bash("git reset --hard")]);
  assertEquals(project.read("a.txt"), "committed\n");
  await project.belay("undo", "--last");
  assertEquals(project.read("a.txt"), "uncommitted\n");
});

Deno.test("a file too large to keep is not deleted without a person's word", async () => {
  using project = new Project({
    "big.bin": new Uint8Array(2 << 20),
    ".claude/belay.yaml": "hooks:\n  undo: { call_mb: 1 }\n",
  });
  await project.install();
  const { results } = await drive(project, [Bash("rm big.bin")]);
  assert(project.has("big.bin"));
  assertStringIncludes(results[0].text, "past 1 MB");
});

Deno.test("a branch is deleted without an ask and comes back after a prune; with --separate, the guard asks", async () => {
  using project = new Project({ "a.txt": "committed\n" });
  project.commit();
  project.git("checkout", "-qb", "topic");
  project.write("a.txt", "only on the branch\n");
  project.commit();
  project.git("checkout", "-q", "-");
  await project.install();
  assertEquals((await project.belay("check", "git branch -D topic")).code, 0);
  assert(!project.has(".claude/belay/undo"));
  await drive(project, [Bash("git branch -D topic")]);
  assertEquals(project.git("branch", "--list", "topic"), "");
  project.git("reflog", "expire", "--expire=now", "--all");
  project.git("gc", "-q", "--prune=now");
  assertStringIncludes((await project.belay("undo", "--last")).stdout, "restored  branch: topic");
  await project.install("--separate");
  assertEquals((await project.belay("check", "git branch -D topic")).code, 3);
  const { results } = await drive(project, [Bash("git branch -D topic")]);
  assertStringIncludes(results[0].text, "git.force-delete-branch");
  assertEquals(project.git("show", "topic:a.txt"), "only on the branch\n");
});

import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { diskFiles } from "../../lib/host/files.ts";
import { bash, DIST, Project } from "../support/project.ts";
import { assertBack, copiesIn, run, STORE, treeOf } from "./support.ts";

const listOf = async (project) => JSON.parse((await project.belay("undo", "--json")).stdout);

Deno.test("belay undo lists calls, and --last goes back one call at a time, past one that was declined", async () => {
  using project = new Project({ "a.txt": "first", "b.txt": "other", "\x1b[2Jc.txt": "odd" });
  assertStringIncludes((await project.belay("undo")).stdout, "Nothing is kept");
  await run(project, "echo second > a.txt");
  await run(project, "rm a.txt *c.txt");
  await project.answer(bash("rm b.txt"), ["undo"]);
  const { stdout } = await project.belay("undo");
  assertMatch(stdout, /\n2 .* restorable +rm a.txt \*c.txt\n +gone +c.txt\n +gone +a.txt\n3 .* unchanged +rm b.txt/);
  assert(!stdout.includes("\x1b"));
  assertStringIncludes((await project.belay("undo", "--last", "--dry-run")).stdout, "would restore 2 files");
  assert(!project.has("a.txt"));
  await project.belay("undo", "--last");
  assertEquals([project.read("a.txt"), project.read("\x1b[2Jc.txt")], ["second\n", "odd"]);
  assertStringIncludes((await project.belay("undo", "--last")).stdout, "To go back: belay undo 4");
  assertEquals(project.read("a.txt"), "first");
  assertStringIncludes((await project.belay("undo", "--last")).stderr, "No call is left");
  await project.belay("undo", "4");
  assertEquals(project.read("a.txt"), "second\n");
});

Deno.test("belay undo restores chosen paths, forgets a call, and names what is wrong", async () => {
  using project = new Project({ "d/a.txt": "a", "d/b.txt": "b" });
  await run(project, "rm -r d");
  assertEquals((await project.belay("undo", "1", "d/a.txt")).code, 0);
  assertEquals([project.read("d/a.txt"), project.has("d/b.txt")], ["a", false]);
  const faults = {
    "9": "No call is kept under 9",
    "x": "is no id",
    "1 e": "kept nothing at e",
    "1 --last": "not both",
  };
  for (const [args, message] of Object.entries(faults)) {
    const { code, stderr } = await project.belay("undo", ...args.split(" "));
    assert(code);
    assertStringIncludes(stderr, message);
  }
  await project.belay("undo", "1", "--forget");
  assertEquals([await listOf(project), copiesIn(project)], [[], []]);
});

Deno.test("a kill in mid-copy loses nothing: not the files, not earlier copies, and not the next call's", async () => {
  const count = 1500;
  using project = new Project({ "earlier.txt": "kept before" });
  for (let n = 0; n < count; n++) project.write(`data/${n}.txt`, `${n} `.repeat(200));
  const before = treeOf(project);
  await run(project, "rm earlier.txt");
  const hook = new Deno.Command(`${DIST}/belay`, {
    args: ["run", "undo"],
    env: project.env,
    clearEnv: true,
    stdin: "piped",
    stdout: "null",
  }).spawn();
  await new Blob([JSON.stringify(project.payload(bash("rm -r data")))]).stream().pipeTo(hook.stdin);
  // Waiting without a pause, so that the hook cannot finish between two looks.
  for (const end = Date.now() + 60_000; copiesIn(project).length < 10 && Date.now() < end;);
  hook.kill("SIGKILL");
  await hook.status;
  assert(!project.has(`${STORE}/calls/2.json`), "the hook had finished");
  // The kill may or may not have fallen within one file, so one is cut short here.
  Deno.truncateSync(copiesIn(project).find((copy) => diskFiles.stat(copy).size > 100), 7);
  assertEquals((await listOf(project)).map(({ call }) => call), ["rm earlier.txt"]);
  assertEquals(diskFiles.list(project.path("data")).length, count);
  await run(project, "rm -r data");
  for (const id of ["2", "1"]) assertNotMatch((await project.belay("undo", id)).stdout, /Could not/);
  assertBack(project, before);
});

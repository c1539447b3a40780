import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { diskFiles } from "../../lib/host/files.ts";
import { bash, DIST, Project } from "../support/project.ts";
import { assertBack, copiesIn, run, shell, STORE, treeOf } from "./support.ts";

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

Deno.test("what was not kept is named, however many files come back", async () => {
  using project = new Project(Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`d/${n}.txt`, `${n}`])));
  shell(project, String.raw`echo mine | tee "$(printf 'caf\351')" "d/$(printf 'caf\351')"`);
  for (const command of ["rm -r d", "rm caf*"]) {
    await project.answer(bash(command), ["undo"]);
    shell(project, command);
  }
  assertEquals((await listOf(project)).map(({ state }) => state), ["restorable", "not kept"]);
  assertMatch((await project.belay("undo", "1")).stdout, /not kept +d\/caf\uFFFD: its name is not UTF-8/);
  assertStringIncludes((await project.belay("undo", "2")).stdout, "all that was kept is as it was");
});

Deno.test("of files that 0.2 left to git, none is called restored: each is unchecked, or differs", async () => {
  using project = new Project({ "a.txt": "one\n", "win.bat": "one\r\n", "crlf.txt": "one\r\n" });
  project.write(".gitattributes", "* text=auto\n*.bat eol=crlf\n");
  project.commit();
  await run(project, "rm a.txt win.bat crlf.txt");
  const record = project.json(`${STORE}/calls/1.json`);
  const { root, gitDir, id } = record.entries[0];
  const entries = record.entries.map(({ path, mode, size }) => ({ kind: "git", path, mode, size, root, gitDir, id }));
  project.write(`${STORE}/calls/1.json`, { ...record, entries, objects: undefined });
  const { code, stdout } = await project.belay("undo", "1");
  assertEquals([code, project.read("a.txt"), Deno.readTextFileSync(project.path("win.bat"))], [1, "one\n", "one\r\n"]);
  assertMatch(stdout, /unchecked +a.txt\n +unchecked +win.bat\n/);
  assertStringIncludes(stdout, "Could not restore crlf.txt: git's version is there now, but it has 4 bytes");
  assertEquals((await listOf(project))[0].state, "restorable");
});

Deno.test("a stash of which git has pruned a part is not listed again, nor called restored", async () => {
  using project = new Project({ "a.txt": "a" });
  project.commit();
  project.write(".env", "A=1");
  project.git("stash", "-u", "-m", "with a secret file");
  await run(project, "git stash drop");
  project.git("gc", "-q", "--prune=now");
  const { code, stdout } = await project.belay("undo", "1", "--json");
  const { restored, failed } = JSON.parse(stdout);
  assertEquals([code, restored, failed.length, project.git("stash", "list")], [1, [], 1, ""]);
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

import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { readEvent } from "../../lib/agents/claude/event.ts";
import { grant } from "../../lib/audit/grants.ts";
import { readLog } from "../../lib/audit/log.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { judge } from "../../lib/runner/judge.ts";
import { bash, call, CORE, edit, load, Project, write } from "../support/project.ts";
import { copiesIn, keptPaths, run, shell, STORE, undo, workspaceOf } from "./support.ts";

const ALL = [...CORE, "undo"];
const MB = 1024 * 1024;
const withSettings = (settings) => ({ ".claude/belay.yaml": `hooks:\n  undo: ${JSON.stringify(settings)}\n` });
const filled = (byte, size) => new Uint8Array(size).fill(byte);

Deno.test("a call that destroys nothing, or nothing of worth, writes nothing", async () => {
  using project = new Project({
    "a.txt": "x",
    "node_modules/p/i.js": "x",
    "dist/a.js": "x",
    ".env": "A=1",
    "../t/a": "x",
  });
  const events = [
    ...["cat a.txt", "echo x > new.txt", "echo x >> a.txt", "touch a.txt", "rm missing", "cp a.txt b.txt"].map((one) =>
      bash(one)
    ),
    ...["rm -rf node_modules dist", "rm .env", "rm ../t/a", "ssh host rm a.txt", "ls > /dev/null"].map((one) =>
      bash(one)
    ),
    write(project.path("new.txt")),
    edit(project.path("a.txt"), "x", "y"),
  ];
  for (const event of events) assertEquals(await project.verdicts(event, ["undo"]), []);
  assert(!project.has(".claude"));
});

Deno.test("file tools and MCP tools are covered, and edits on request", async () => {
  using project = new Project({ "a.txt": "a", "b.txt": "b", "c.txt": "c", ...withSettings({ edits: true }) });
  await project.answer(write(project.path("a.txt")), ALL);
  await project.answer(edit(project.path("b.txt"), "b", "x"), ALL);
  await project.answer(call("mcp__files__delete_file", { path: project.path("c.txt") }), ALL);
  assertEquals(await keptPaths(project), [["a.txt"], ["b.txt"], ["c.txt"]]);
});

Deno.test("source in a folder with a regenerable name is kept", async () => {
  using project = new Project({ "tools/build/old.ts": "1" });
  project.commit();
  for (const path of ["tools/build/new.ts", "build/out.js"]) project.write(path, "2");
  await run(project, "rm tools/build/new.ts build/out.js");
  assertEquals(await keptPaths(project), [["tools/build/new.ts"]]);
});

Deno.test("a call that asks is kept, a denied one is not, and a granted one is", async () => {
  using project = new Project({ "src/a.ts": "mine", "CLAUDE.md": "ours" });
  assertEquals((await project.answer(bash("rm -rf src"), ALL)).decision, "ask");
  assertEquals((await project.answer(bash("rm CLAUDE.md"), ALL)).decision, "deny");
  assertEquals(await keptPaths(project), [["src/a.ts"]]);
  const where = await workspaceOf(project);
  const { fingerprint, rule } = (await readLog(where)).at(-1);
  grant(where, fingerprint, [rule], new Date());
  assertEquals((await project.answer(bash("rm CLAUDE.md"), ALL)).decision, undefined);
  assertEquals(await keptPaths(project), [["src/a.ts"], ["CLAUDE.md"]]);
});

Deno.test("copies are private, and stored once for equal files and for an event that comes twice", async () => {
  using project = new Project({ "a.txt": "same", "b.txt": "same" });
  const event = bash("rm a.txt b.txt");
  for (const one of [event, event, bash("rm b.txt")]) await project.answer(one, ALL);
  assertEquals(await keptPaths(project), [["a.txt", "b.txt"], ["b.txt"]]);
  const modes = [project.path(STORE), project.path(`${STORE}/calls/1.json`), ...copiesIn(project)]
    .map((path) => diskFiles.raw.inode(path).mode);
  assertEquals(modes, [0o700, 0o600, 0o600]);
});

Deno.test("what cannot be kept asks and says why, and the rest is still kept", async () => {
  using project = new Project({
    "big.iso": filled(1, 2 * MB),
    "a.txt": "a",
    ...withSettings({ call_mb: 1, call_files: 3 }),
  });
  const { decision, reason } = await project.answer(bash("rm big.iso a.txt"), ALL);
  assertEquals(decision, "ask");
  assertStringIncludes(reason, "(undo.cannot-keep)");
  assertStringIncludes(reason, "`big.iso`");
  assertStringIncludes(reason, "past 1 MB");
  assertEquals(await keptPaths(project), [["a.txt"]]);
  assertEquals((await project.answer(bash("mv big.iso elsewhere.iso"), ALL)).decision, undefined);
  for (const name of "1234") project.write(`${name}.md`, name);
  assertStringIncludes((await project.answer(bash("rm *.md"), ALL)).reason, "more than 3 files");
});

Deno.test("a store that cannot be written asks", async () => {
  using project = new Project({ "a.txt": "a", [STORE]: "a file in the way" });
  assertEquals(await project.verdicts(bash("rm a.txt"), ALL), ["ask undo.cannot-keep"]);
});

Deno.test("old calls expire, and the oldest make room", async () => {
  using project = new Project(withSettings({ total_mb: 1, keep_for: "2d" }));
  project.time = "2026-01-01T00:00:00Z";
  for (const turn of [1, 2, 3, 4]) {
    project.write(`${turn}.bin`, filled(turn, 0.3 * MB));
    await run(project, `rm ${turn}.bin`);
  }
  assertEquals([await keptPaths(project), copiesIn(project).length], [[["3.bin"], ["4.bin"]], 2]);
  project.time = "2026-01-04T00:00:00Z";
  assertEquals([await keptPaths(project), copiesIn(project)], [[], []]);
});

Deno.test("a secret in a file or a call is nowhere in the store, and the file comes back whole", async () => {
  const [known, shaped] = ["made-up-Value-4711", `ghp_${"Zq7k".repeat(9)}`];
  const files = { "a.conf": `login ${known}\n`, "b.js": `use("${shaped}");\n`, "c.js": `use("${shaped}");\n` };
  using project = new Project(files, { DEPLOY_TOKEN: known });
  await run(project, `rm a.conf b.js c.js # ${known}`);
  assertEquals(copiesIn(project).length, 2);
  assertEquals(shell(project, `grep -rl -e ${known} -e ${shaped} . ../home`).code, 1);
  delete project.env.DEPLOY_TOKEN;
  await undo(project);
  for (const [path, text] of Object.entries(files)) assertEquals(project.read(path), text);
  await run(project, "rm b.js");
  diskFiles.removeTree(`${project.home}/.local`);
  assertStringIncludes((await undo(project)).failed[0].why, "undo.key");
});

Deno.test("a restore keeps what it replaces, and stops at what it cannot keep", async () => {
  using project = new Project({ "a": "first" });
  await run(project, "rm a");
  project.write("a/inner.txt", "second");
  const { replaced } = await undo(project, 1);
  assertEquals(project.read("a"), "first");
  await undo(project, replaced);
  assertEquals(project.read("a/inner.txt"), "second");
  project.write("a/.env", "A=1");
  await assertRejects(() => undo(project, 1), Error, "Nothing was restored: a/.env");
  assert(project.has("a/.env"));
});

Deno.test("a restore writes through no link, and no damaged copy", async () => {
  using project = new Project({ "d/a.txt": "mine", "b.txt": "also mine", "other/x": "" });
  await run(project, "rm d/a.txt b.txt");
  shell(project, "rmdir d && ln -s other d");
  for (const copy of copiesIn(project)) project.write(copy, project.read(copy).replace("also", "ALSO"));
  const { failed } = await undo(project);
  assertEquals(failed.map(({ why }) => why), ["its copy is damaged", "a link now stands in the way to it"]);
  assertEquals([project.has("b.txt"), project.has("other/a.txt")], [false, false]);
});

Deno.test("a project that was moved restores into its new place", async () => {
  using project = new Project({ "a.txt": "mine" });
  await run(project, "rm a.txt");
  Deno.renameSync(project.dir, `${project.root}/moved`);
  project.dir = project.env.CLAUDE_PROJECT_DIR = `${project.root}/moved`;
  await undo(project);
  assertEquals(project.read("a.txt"), "mine");
});

Deno.test("hard links come back as one file", async () => {
  using project = new Project({ "a.txt": "mine" });
  shell(project, "ln a.txt b.txt");
  await run(project, "echo spoilt > a.txt");
  await undo(project);
  assertEquals(project.read("b.txt"), "mine");
  await run(project, "rm a.txt b.txt");
  await undo(project);
  assertEquals([project.read("b.txt"), diskFiles.raw.inode(project.path("a.txt")).names], ["mine", 2]);
});

Deno.test("alone, the hook does not copy a home folder", async () => {
  using project = new Project({ "../home/diary.txt": "private" });
  assertEquals(await project.verdicts(bash("rm -rf ~"), ["undo"]), ["ask undo.cannot-keep"]);
  assertEquals(copiesIn(project), []);
});

Deno.test("on a slow disk the hook asks before the client would give up on it", async () => {
  using project = new Project({ "a.txt": "a", "b.txt": "b", "c.txt": "c" });
  for (const slow of ["bytes", "put"]) {
    const { host } = project;
    let time = Date.now();
    const raw = { ...diskFiles.raw, [slow]: (...args) => (time += 14_000, diskFiles.raw[slow](...args)) };
    const event = readEvent(project.payload(bash("rm *.txt")), project.env);
    const slowHost = { ...host, now: () => new Date(time), files: { ...diskFiles, raw } };
    const { verdicts } = await judge(await load(["undo"]), event, slowHost, slow === "bytes");
    assertStringIncludes(verdicts[0].reason, "takes too long");
  }
});

import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { readEvent } from "../../lib/agents/claude/event.ts";
import { diskFiles } from "../../lib/host/files.ts";
import { judge } from "../../lib/runner/judge.ts";
import { planFor, restore } from "../../lib/undo/restore.ts";
import { seal, sealInChunks } from "../../lib/undo/seal.ts";
import { readKept } from "../../lib/undo/store.ts";
import { bash, load, Project } from "../support/project.ts";
import { copiesIn, keptPaths, run, shell, STORE, undo, workspaceOf } from "./support.ts";

const MB = 1024 * 1024;
const KEY = new Uint8Array(32).fill(1);
const withRaw = (host, raw) => ({ ...host, files: { ...diskFiles, raw: { ...diskFiles.raw, ...raw } } });

async function verdictsWith(project, command, raw) {
  const event = readEvent(project.payload(bash(command)), project.env);
  return (await judge(await load(["undo"]), event, withRaw(project.host, raw))).verdicts;
}

Deno.test("large files are never read whole, are stored once, and come back", async () => {
  using project = new Project();
  shell(project, "yes committed | head -c 9000000 > c; yes mine | head -c 9000000 | tee a > b");
  project.git("add", "c");
  project.git("commit", "-qm", "c");
  const sums = () => new TextDecoder().decode(shell(project, "git hash-object a b c").stdout);
  const before = sums();
  const readWhole = [];
  const bytes = (path) => (readWhole.push(diskFiles.stat(path)?.size ?? 0), diskFiles.raw.bytes(path));
  assertEquals(await verdictsWith(project, "rm a b c", { bytes }), []);
  shell(project, "rm a b c");
  assertEquals([copiesIn(project).length, diskFiles.list(project.path(`${STORE}/drafts`))], [1, []]);
  const where = withRaw(await workspaceOf(project), { bytes });
  assertEquals((await restore(await planFor(readKept(where, 1), where), where)).failed, []);
  assertEquals(sums(), before);
  assert(Math.max(...readWhole) < MB);
});

Deno.test("a large file that does not fit on the disk asks, and the small ones are still kept", async () => {
  using project = new Project({ "big": new Uint8Array(9 * MB), "small": "mine" });
  const putChunks = (path) => {
    Deno.writeTextFileSync(path, "a part");
    throw new Error("No space left on device");
  };
  assertStringIncludes((await verdictsWith(project, "rm big small", { putChunks }))[0].reason, "No space left");
  assertEquals([await keptPaths(project), diskFiles.list(project.path(`${STORE}/drafts`))], [[["small"]], []]);
});

Deno.test("a draft that a kill left is swept away", async () => {
  using project = new Project({ "a": "mine", [`${STORE}/drafts/old`]: "x", [`${STORE}/drafts/new`]: "x" });
  Deno.utimeSync(project.path(`${STORE}/drafts/old`), 0, 0);
  await run(project, "rm a");
  assertEquals(diskFiles.list(project.path(`${STORE}/drafts`)).map(({ name }) => name), ["new"]);
});

Deno.test("sealing in chunks gives the same bytes as sealing at once, and refuses content that changes", async () => {
  const content = Uint8Array.from({ length: 100 }, (_, at) => at);
  const chunks = await sealInChunks(() => [content.subarray(0, 33), content.subarray(33)], 100, KEY);
  assertEquals([...chunks].flatMap((chunk) => [...chunk]), [...await seal(content, KEY)]);
  const changing = await sealInChunks(() => [content.reverse()], 100, KEY);
  assertThrows(() => [...changing], Error, "it changed");
});

Deno.test("a restore reads back what it wrote", async () => {
  using project = new Project({ "a": "mine" });
  await run(project, "rm a");
  const putChunks = (path) => Deno.writeTextFileSync(path, "MINE");
  const where = withRaw(await workspaceOf(project), { putChunks });
  const { failed } = await restore(await planFor(readKept(where, 1), where), where);
  assertEquals(failed.map(({ why }) => why), ["what was written differs from what was there"]);
  assertEquals([(await undo(project, 1)).failed, project.read("a")], [[], "mine"]);
});

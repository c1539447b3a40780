import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { CODE_CACHE } from "../../lib/place/layout.ts";
import { userFolders } from "../../lib/place/user.ts";
import { bash, IS_SHARED, Project } from "../support/project.ts";

const DATABASE = join(userFolders("../home").executables, CODE_CACHE, "v8_code_cache_v2");
const test = (name, body) => Deno.test({ name, ignore: !IS_SHARED }, body);
const passing = (project) => project.wired(bash("git status"));
const sizeOf = (project, path) => diskFiles.stat(project.path(path))?.size ?? 0;

async function assertJudges(project) {
  const { code, stdout, stderr } = await passing(project);
  assertEquals([code, stdout, stderr], [0, "", ""]);
  assertStringIncludes((await project.wired(bash("git clean -f"))).stdout, "Blocked by git.clean");
}

test("passing calls move the code cache's log into its database, also when they race", async () => {
  using project = new Project();
  await project.install();
  const replies = await Promise.all(Array.from({ length: 8 }, () => passing(project)));
  assertEquals(replies.map(({ code, stdout, stderr }) => code + stdout + stderr), Array(8).fill("0"));
  for (let count = 0; count < 3; count++) await passing(project);
  assert(sizeOf(project, DATABASE) > 500_000);
  assert(sizeOf(project, `${DATABASE}-wal`) < 100_000);
  await assertJudges(project);
});

test("a damaged code cache changes no answer", async () => {
  using project = new Project();
  await project.install();
  await assertJudges(project);
  assert(project.has(DATABASE));
  for (const damaged of [`${DATABASE}-wal`, DATABASE]) {
    project.write(damaged, "not a database ".repeat(20_000));
    project.write(`${DATABASE}-wal`, "not a log ".repeat(20_000));
    await assertJudges(project);
  }
});

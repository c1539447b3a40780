import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { CODE_CACHE } from "../../lib/place/layout.ts";
import { userFolders } from "../../lib/place/user.ts";
import { bash, IS_SHARED, Project } from "../support/project.ts";

const DATABASE = join(userFolders("../home").executables, CODE_CACHE, "v8_code_cache_v2");
const test = (name, body) => Deno.test({ name, ignore: !IS_SHARED }, body);
const passing = (project) => project.wired(bash("git status"));

async function assertJudges(project) {
  const { code, stdout, stderr } = await passing(project);
  assertEquals([code, stdout, stderr], [0, "", ""]);
  assertStringIncludes((await project.wired(bash("git clean -f"))).stdout, "Blocked by git.clean");
}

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

import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { diskFiles } from "../../lib/host/files.ts";
import { copySources, make } from "../support/clone.ts";
import { Project, ROOT } from "../support/project.ts";

Deno.test("the manual's example hook takes its file, its rule and one line", async () => {
  using project = new Project();
  const manual = diskFiles.read(join(ROOT, "docs/extending.md"));
  const [, line] = /`("wide-change": .*?)`/.exec(manual);
  const [, rule] = /`(\{ id: quality.wide-change.*?)`/.exec(manual);
  const clone = copySources(join(project.root, "clone"));
  const table = join(clone, "lib/profiles/quality/settings.ts");
  diskFiles.write(table, diskFiles.read(table).replace('  "tdd-guard": {', `  ${line},\n$&`));
  diskFiles.append(join(clone, "policies/quality.yaml"), `  - ${rule}\n`);
  diskFiles.write(join(clone, "hooks/wide-change.ts"), /```ts\n([^`]*`[^`]*`[^`]*)```/.exec(manual)[1]);
  const built = await make(project, clone, "make build");
  assertEquals(built.code, 0, built.stderr);

  const { stdout } = await project.spawn([join(clone, "dist/belay"), "init", "--profile", "quality"]);
  assertStringIncludes(stdout, "Blocked by git.force-push");
  const check = async (command) => (await project.spawn([".claude/hooks/belay", "check", "--", command])).stdout;
  assertStringIncludes(await check("touch {1..51}.txt"), "Approval needed for quality.wide-change: `51 files`");
  assertStringIncludes(await check("touch {1..50}.txt"), "pass");
});
